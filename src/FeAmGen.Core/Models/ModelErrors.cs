using FeAmGen.Diagnostics;

namespace FeAmGen.Models;

/// <summary>FEAM2xxx: models.</summary>
internal static class ModelErrors
{
    public static Diagnostic NotFound(SourceLocation place, string name, string hint) =>
        Diagnostic.Error(2001, place, $"There is no model '{name}'. {hint} A model is a UFO folder or a .yaml file "
            + "of that name in a ModelPath item's folder, beside the card or beside the project.");

    public static Diagnostic NoPython(SourceLocation place, string name, string reason) =>
        Diagnostic.Error(2002, place, $"Reading the UFO model '{name}' needs Python 3.9 or later, but {reason}. Put one on the path "
            + "(Debian: apt install python3). Bundled and YAML models need no Python.");

    public static Diagnostic UfoFailed(SourceLocation place, string reason) =>
        Diagnostic.Error(2003, place, $"The UFO model does not load: {reason}. Mend the model's file; its tables must run under Python 3.");

    public static Diagnostic UfoTimedOut(SourceLocation place, int seconds) =>
        Diagnostic.Error(2004, place, $"The UFO model was still running after {seconds} s. Look for an endless loop here, "
            + "or raise the property FeAmGenUfoTimeout.");

    public static Diagnostic UnknownName(SourceLocation place, string kind, string name, IEnumerable<string> valid) =>
        Diagnostic.Error(2005, place, $"The model has no {kind} '{name}'. {Spelling.Suggest(name, valid)}");

    public static Diagnostic ImaginaryUnit(SourceLocation place, string name) =>
        Diagnostic.Error(2005, place, $"The model has no parameter '{name}'. The imaginary unit is 'im'.");

    public static Diagnostic Twice(SourceLocation place, string name) =>
        Diagnostic.Error(2006, place, $"The model uses the name '{name}' for two things. Rename one.");

    public static Diagnostic Circular(SourceLocation place, string name) =>
        Diagnostic.Error(2007, place, $"'{name}' is defined through itself, or through too long a chain of others. Give one of them a value.");

    public static Diagnostic NewerFormat(SourceLocation place, int version) =>
        Diagnostic.Error(2008, place, $"The model file has format version {version}, and this FeAmGen reads version 1. Use a newer FeAmGen.");

    public static Diagnostic Unsupported(SourceLocation place, string reason) =>
        Diagnostic.Error(2009, place, $"A diagram needs this part of the model, but {reason}. Rewrite it, or keep it out of the process "
            + "with exclude_particles or coupling_orders.");

    public static Diagnostic NoRestriction(SourceLocation place, string name, IEnumerable<string> known) =>
        Diagnostic.Error(2010, place, $"There is no restriction '{name}', neither as restrict_{name}.dat with the model "
            + $"nor as a path from the card. {Spelling.Suggest(name, known)}");

    public static Diagnostic BadRestriction(SourceLocation place, string line) =>
        Diagnostic.Error(2011, place, $"Cannot read '{line}'. A line of a parameter card is 'Block NAME', 'DECAY code width', "
            + "or whole-number codes followed by a value.");
}
