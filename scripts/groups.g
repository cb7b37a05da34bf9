# Writes the table of transitive groups. Run it through scripts/groups.
SizeScreen([4096, 24]);;
SetInfoLevel(InfoWarning, 0);;
SetInfoLevel(InfoPerformance, 0);;
letters := "0123456789a";;
G := fail;;
n := fail;;
Written := points -> List(points, point -> letters[point]);;
Joined := JoinStringsWithSeparator;;

# A term is a sign and a sorted list of factors: [j] for a root, and [j, k] with j < k for a difference.
OnTerms := function(term, g)
    local moved;
    moved := OnTuplesTuples(term[2], g);
    return [term[1] * (-1)^Number(moved, factor -> not IsSortedList(factor)), SortedList(List(moved, Set))];
end;;

Cyclic := function(G)
    local rest, sizes, top;
    rest := ShallowCopy(AbelianInvariants(G));
    sizes := [];
    while rest <> [] do
        top := List(Set(rest, SmallestRootInt), p -> Maximum(Filtered(rest, size -> size mod p = 0)));
        Add(sizes, Concatenation("C", String(Product(top))), 1);
        Perform(top, size -> Remove(rest, Position(rest, size)));
    od;
    return Joined(sizes, " x ");
end;;

# Dihedral groups are named by their polygon, not by their order.
NameOf := function(G, n)
    local name, blocks, block, inside, across, size, known, label;
    if Size(G) = 4 and not IsCyclic(G) then return "V4"; fi;
    if IsAbelian(G) then return Cyclic(G); fi;
    if Size(G) = Factorial(n) then return Concatenation("S", String(n)); fi;
    if 2 * Size(G) = Factorial(n) then return Concatenation("A", String(n)); fi;
    if IsDihedralGroup(G) and Size(G) > 6 then return Concatenation("D", String(Size(G) / 2)); fi;
    if IsPrimeInt(n) and IsSolvableGroup(G) then return Concatenation("F", String(Size(G))); fi;
    if IsPrimitive(G, [1 .. n]) and IsPrimePowerInt(n) and not IsPrimeInt(n) and IsAbelian(Socle(G)) then
        size := Length(Factors(n));
        name := Concatenation("AGL(", String(size), ",", String(SmallestRootInt(n)), ")");
        if Size(G) = n * Size(GL(size, SmallestRootInt(n))) then return name; fi;
    fi;
    for block in AllBlocks(G) do
        blocks := Orbit(G, block, OnSets);
        inside := Action(Stabilizer(G, block, OnSets), block);
        across := Action(G, blocks, OnSets);
        if Size(G) = Size(inside)^Length(blocks) * Size(across) and ForAll([inside, across], H -> NrMovedPoints(H) <= 5) then
            return Concatenation(NameOf(inside, Length(block)), " wr ", NameOf(across, Length(blocks)));
        fi;
    od;
    known := [["7T5", "PSL(3,2)"], ["8T25", "AGL(1,8)"], ["8T37", "PSL(2,7)"], ["8T43", "PGL(2,7)"], ["9T15", "AGL(1,9)"],
        ["10T30", "PGL(2,9)"], ["10T31", "M10"], ["10T35", "Aut(A6)"]];
    label := Concatenation(String(n), "T", String(TransitiveIdentification(G)));
    known := First(known, own -> own[1] = label);
    if known <> fail then return known[2]; fi;
    if Size(G) > 1600 and not IsSimpleGroup(G) then return label; fi;
    name := ReplacedString(StructureDescription(G), "C5 : C4", "F20");
    name := ReplacedString(name, "(F20)", "F20");
    for size in [[4, "C2"], [3, "C2"], [3, "C3"]] do
        block := Concatenation("(", Joined(ListWithIdenticalEntries(size[1], size[2]), " x "), ")");
        name := ReplacedString(name, block, Concatenation(size[2], "^", String(size[1])));
    od;
    for size in [8, 10, 12, 16, 18, 20] do
        name := ReplacedString(Concatenation(name, " "), Concatenation("D", String(size), " "), Concatenation("d", String(size / 2), " "));
        name := ReplacedString(name, Concatenation("D", String(size), ")"), Concatenation("d", String(size / 2), ")"));
        NormalizeWhitespace(name);
    od;
    name := ReplacedString(name, "d", "D");
    name := ReplacedString(name, "QD8", "QD16");
    if Length(name) > 22 then return label; fi;
    return name;
end;;

# The cheapest term found whose sum over H is not fixed by G. H is maximal, so just H fixes it.
TermFor := function(G, H, n)
    local starts, block, within, across, orbit, point, Value, best, degree, pattern, start, try, order, term, cost, sum;
    starts := [[], Combinations([1 .. n], 2)];
    for block in AllBlocks(H) do
        within := Union(List(Orbit(H, block, OnSets), own -> Combinations(own, 2)));
        across := Combinations(Set(Orbit(H, block, OnSets), Minimum), 2);
        Append(starts, [Combinations(block, 2), within, across, Union(within, across)]);
    od;
    point := List([1 .. n], j -> Random(1, 10^9));
    Value := terms -> Sum(terms, own -> own[1] * Product(own[2], factor -> point[factor[1]] - Sum(point{factor{[2 .. Length(factor)]}})));
    best := [infinity];
    for degree in [0 .. 12] do
        for pattern in Filtered(Partitions(degree), own -> Length(own) < n) do
            for start in Filtered(starts, own -> n * (degree + Length(own)) < 4 * best[1]) do
                for try in [1 .. 6] do
                    order := Shuffle([1 .. n]);
                    term := Concatenation(List([1 .. Length(pattern)], j -> List([1 .. pattern[j]], k -> [order[j]])));
                    term := [1, SortedList(Concatenation(start, term))];
                    cost := Index(G, Stabilizer(G, order{[1 .. Length(pattern)]}, OnTuples)) / Product(Collected(pattern), own -> Factorial(own[2]));
                    if cost * Length(term[2]) >= best[1] or cost > 1000 or cost > 150 and best[1] < infinity then continue; fi;
                    orbit := Orbit(H, term, OnTerms);
                    cost := Length(orbit) * (Length(term[2]) + Index(G, H));
                    sum := Value(orbit);
                    if cost < best[1] and ForAny(GeneratorsOfGroup(G), g -> Value(List(orbit, own -> OnTerms(own, g))) <> sum) then
                        best := [cost, term[2]];
                    fi;
                od;
            od;
        od;
        if best[1] < infinity and degree >= 4 then break; fi;
    od;
    return Joined(List(best[2], Written), ".");
end;;

Print("# The transitive groups of degree 2 to 11, numbered as by Butler and McKay (1983). Made by scripts/groups from\n");
Print("# GAP's library of transitive groups (Hulpke). The format is described in table.rs.\n");
for n in [2 .. 11] do
    for k in [1 .. NrTransitiveGroups(n)] do
        G := TransitiveGroup(n, k);
        subgroups := Filtered(MaximalSubgroupClassReps(G), H -> IsTransitive(H, [1 .. n]) and Index(G, H) < 10^5);
        SortBy(subgroups, H -> [Index(G, H), TransitiveIdentification(H)]);
        steps := List(subgroups, function(H)
            local number, places;
            number := TransitiveIdentification(H);
            places := OnTuples([1 .. n], RepresentativeAction(SymmetricGroup(n), TransitiveGroup(n, number), H));
            return Joined([String(number), Written(places), TermFor(G, H, n)], ":");
        end);
        generators := List(SmallGeneratingSet(G), g -> Written(OnTuples([1 .. n], g)));
        Print(n, "T", k, ";", NameOf(G, n), ";", Size(G), ";", Joined(generators, " "), ";", Joined(steps, " "), "\n");
    od;
od;
QUIT;
