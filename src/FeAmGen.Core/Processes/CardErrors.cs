using FeAmGen.Diagnostics;

namespace FeAmGen.Processes;

/// <summary>FEAM1xxx: cards.</summary>
internal static class CardErrors
{
    public static Diagnostic NoFile(string path) =>
        Diagnostic.Error(1001, new SourceLocation(path), "There is no such card. Check the path in the project's SeedCard or ProcessCard item.");

    public static Diagnostic Limit(SourceLocation place, string what, int limit) =>
        Diagnostic.Error(1002, place, $"The card has more than {limit} {what}, which is FeAmGen's limit. Make it smaller, or split it.");

    public static Diagnostic UnknownParticle(SourceLocation place, string name, string model, string hint) =>
        Diagnostic.Error(1003, place, $"The model '{model}' has no particle '{name}'. {hint}");

    public static Diagnostic AmbiguousParticle(SourceLocation place, string name, IEnumerable<string> matches) =>
        Diagnostic.Error(1004, place, $"'{name}' could mean {string.Join(" or ", matches.Select(match => $"'{match}'"))}. Write one of these exactly.");

    public static Diagnostic AbsentInUnitaryGauge(SourceLocation place, string name) =>
        Diagnostic.Error(1005, place, $"'{name}' does not exist in unitary gauge. Set unitary_gauge: false.");

    public static Diagnostic UnknownOrder(SourceLocation place, string name, IEnumerable<string> valid) =>
        Diagnostic.Error(1006, place, $"The model neither declares nor uses the coupling order '{name}'. {Spelling.Suggest(name, valid)}");

    public static Diagnostic Impossible(SourceLocation place, string reason) =>
        Diagnostic.Error(
            1007, place, $"The process is impossible: {reason}. Check the legs, and which of them are antiparticles.");

    public static Diagnostic NoSubprocess(SourceLocation place, IEnumerable<string> reasons) =>
        Diagnostic.Error(1008, place, $"No subprocess of the seed is left, because {string.Join(", or ", reasons)}. Check the legs and partons; "
            + "AllowLeptonNumberViolation and AllowQuarkGenerationViolation lift those two rules.");

    public static Diagnostic UnlikeLegs(SourceLocation place, string first, string second, string difference) =>
        Diagnostic.Error(
            1009, place, $"A symmetry cannot pair {first} with {second}: {difference}. Pair other legs, or remove it.");

    public static Diagnostic FractionalMomentum(SourceLocation place) =>
        Diagnostic.Error(1010, place, "With these symmetries a leg's momentum is a fraction of others, which is not supported. Remove a pair.");

    public static Diagnostic UnknownSymbol(SourceLocation place, string name, IEnumerable<string> valid) =>
        Diagnostic.Error(
            1011, place, $"The model has no parameter or coupling '{name}'. {Spelling.Suggest(name, valid)}");

    public static Diagnostic PartonOutsideSeed(SourceLocation place) =>
        Diagnostic.Error(1012, place, "A leg can be 'parton' only in a SeedCard that lists its 'partons'. Add that key, or name a particle.");

    public static Diagnostic GhostOnShell(SourceLocation place, string name) =>
        Diagnostic.Error(
            1013, place, $"The ghost '{name}' can be a leg only of a Green's function. List its leg in off_shell.");

    public static Diagnostic SameFiles(SourceLocation place, string other, string folder) =>
        Diagnostic.Error(1014, place, $"This card and {other} would both write '{folder}'. Give one of them a folder of its own with the key 'name'.");

    public static Diagnostic BadFlavourSum(SourceLocation place, string reason) =>
        Diagnostic.Error(1015, place, $"These flavours cannot be summed: {reason}. List two or more massless fermions of one colour "
            + "representation, and let each filter name all of them or none.");

    public static Diagnostic NoModelCounterterms(SourceLocation place, string reason) =>
        Diagnostic.Error(1016, place, $"The model's own counterterms cannot be used: {reason}. Remove model_counterterms to derive them instead.");

    public static Diagnostic NoCards(SourceLocation? place) =>
        Diagnostic.Warning(1017, place, "The project has no cards. Add a SeedCard or ProcessCard item.");

    public static Diagnostic OffItsShell(SourceLocation place, string leg, string square) =>
        Diagnostic.Error(1018, place, $"With these symmetries the momentum of {leg} has the square {square}, which is not its squared mass. "
            + "Remove a pair, or list a leg in off_shell.");

    public static Diagnostic UnlikePartons(SourceLocation place, int first, int second) =>
        Diagnostic.Warning(1019, place, $"Legs {first} and {second} are both partons, and off_shell or a symmetry tells them apart. Each set of "
            + $"partons is made once, with the earlier name on leg {first}. For the other way round, add a card that names one of the two.");

    public static Diagnostic UnknownValue(SourceLocation place, string name, IEnumerable<string> valid) =>
        Diagnostic.Error(1020, place, $"The output has no symbol '{name}' to give a value to. "
            + $"{Spelling.Suggest(name, valid)}");

    public static Diagnostic BadValue(SourceLocation place, string name, string reason) =>
        Diagnostic.Error(1021, place, $"'{name}' cannot have this value: {reason}.");

    public static Diagnostic SingularValues(SourceLocation? place, string what) =>
        Diagnostic.Error(1022, place, $"With the card's values, {what} divides by zero. Choose other values; "
            + "to remove a mass, use the key massless.");

    public static Diagnostic NoEffect(SourceLocation place, string what, string reason) =>
        Diagnostic.Warning(1023, place, $"{what} has no effect: {reason}. Mend it, or remove it.");

    public static Diagnostic ExactOrAtMost(SourceLocation place, string order, string power) =>
        Diagnostic.Warning(1024, place, $"{order}={power} is read as exactly {power}, where MadGraph reads it as at "
            + $"most {power}. "
            + $"Write '{order}: {power}' or '{order}<={power}'.");
}
