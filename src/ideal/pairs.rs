//! The critical pairs that are still to be reduced, thinned by Gebauer and Möller's criteria.

use super::monomials::{Id, Monomials, divides};

/// A polynomial's leading monomial and its number.
#[derive(Clone, Copy)]
pub(super) struct Lead {
    pub monomial: Id,
    pub polynomial: usize,
}

pub(super) struct Pair {
    pub lcm: Id,
    pub members: [Lead; 2],
}

#[derive(Default)]
pub(super) struct Pairs {
    waiting: Vec<Pair>,
    /// The leading monomials that no later one divides, oldest first.
    pub leads: Vec<Lead>,
}

impl Pairs {
    pub fn least_degree(&self, monomials: &Monomials) -> Option<u32> {
        self.waiting.iter().map(|pair| monomials.degree(pair.lcm)).min()
    }

    pub fn take(&mut self, degree: u32, monomials: &Monomials) -> Vec<Pair> {
        self.waiting.extract_if(.., |pair| monomials.degree(pair.lcm) == degree).collect()
    }

    /// No earlier lead divides the new one.
    pub fn add(&mut self, new: Lead, monomials: &mut Monomials) {
        let new_exponents = monomials.exponents(new.monomial);
        self.waiting.retain(|pair| {
            let keeps_lcm = |member: &Lead| {
                let lcm = monomials.exponents(member.monomial).iter().zip(new_exponents).map(|(a, b)| a.max(b));
                lcm.eq(monomials.exponents(pair.lcm))
            };
            !monomials.divides(new.monomial, pair.lcm) || pair.members.iter().any(keeps_lcm)
        });
        for partner in self.partners(new.monomial, monomials) {
            self.waiting.push(Pair { lcm: monomials.lcm(partner.monomial, new.monomial), members: [partner, new] });
        }
        self.leads.retain(|lead| !monomials.divides(new.monomial, lead.monomial));
        self.leads.push(new);
    }

    /// One lead for each minimal lcm with `new`, unless a lead that is coprime to `new` has that lcm.
    fn partners(&self, new: Id, monomials: &Monomials) -> Vec<Lead> {
        let (new_exponents, variables) = (monomials.exponents(new), monomials.variables());
        let mut cofactors = Vec::with_capacity(self.leads.len() * variables);
        for lead in &self.leads {
            cofactors.extend(
                monomials.exponents(lead.monomial).iter().zip(new_exponents).map(|(a, b)| a.saturating_sub(*b)),
            );
        }
        let cofactor = |index: usize| &cofactors[index * variables..][..variables];
        let rank = |(index, lead): (usize, &Lead)| {
            let degree: u32 = cofactor(index).iter().sum();
            (degree, degree < monomials.degree(lead.monomial), index)
        };
        let mut candidates: Vec<_> = self.leads.iter().enumerate().map(rank).collect();
        candidates.sort_unstable();
        let (mut minimal, mut partners) = (Vec::<(u64, usize)>::new(), Vec::new());
        for (_, shares_variable, index) in candidates {
            let mask = monomials.mask_of(cofactor(index));
            if !minimal.iter().any(|&(bits, other)| bits & !mask == 0 && divides(cofactor(other), cofactor(index))) {
                minimal.push((mask, index));
                if shares_variable {
                    partners.push(self.leads[index]);
                }
            }
        }
        partners
    }
}
