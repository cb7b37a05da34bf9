//! Hash tables for inner loops, where the standard hash function would be most of the cost. The seed is fixed, so that
//! each run does the same work.

use foldhash::fast::FixedState;
use std::collections::{HashMap, HashSet};

pub(crate) type QuickMap<K, V> = HashMap<K, V, FixedState>;
pub(crate) type QuickSet<K> = HashSet<K, FixedState>;
