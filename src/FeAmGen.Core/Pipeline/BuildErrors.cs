using FeAmGen.Diagnostics;
using FeAmGen.IO;

namespace FeAmGen.Pipeline;

/// <summary>FEAM6xxx: settings, cache, lock file and output folder.</summary>
internal static class BuildErrors
{
    public static Diagnostic BadSetting(string project, string name, string value, string expected) =>
        Error(6001, project, $"FeAmGen{name} is '{value}', but must be {expected}.");

    public static Diagnostic CacheDamaged(string file, string reason) =>
        Warning(
            6002, file, $"The cache cannot be used, because {reason}. It is being rebuilt; results are not affected.");

    public static Diagnostic FileSystem(string project, string reason) =>
        Error(6003, project, $"A file could not be read or written: {reason.TrimEnd('.')}. "
            + "Check the free space and the permissions, then build again; finished work is kept.");

    public static Diagnostic Edited(string file, string copy) =>
        Warning(6004, file, "This output was edited, and the build has replaced or removed it. "
            + $"The edited file is kept as {copy}. Keep files of your own under other names.");

    public static Diagnostic MoreEdited(string folder, int count) =>
        Warning(6004, folder, $"{count} more outputs were edited. The edited files are kept in this folder.");

    public static Diagnostic BadLockLine(SourceLocation place, string line) =>
        Diagnostic.Error(6005, place, $"The lock file cannot be read at '{line}'. After a merge conflict, keep the lines of "
            + "both sides and delete the markers. Otherwise restore the file from version control, or start afresh with "
            + "the target Renumber.");

    public static Diagnostic NewerLock(SourceLocation place, string version) =>
        Diagnostic.Error(6006, place, $"The lock file has format version {version}, and this FeAmGen reads version 1. "
            + "Use a newer FeAmGen.");

    public static Diagnostic Locked(string file, string change) =>
        Error(6007, file, $"FeAmGenLockedMode is set, but the lock file would change: {change}. "
            + "Build once without FeAmGenLockedMode, and commit the lock file.");

    public static Diagnostic SameNumber(SourceLocation place, string kind, int number) =>
        Diagnostic.Warning(6008, place, $"The lock file gives {kind} {number} twice, as a merge of two branches can. "
            + "This entry gets a new number; commit the lock file afterwards.");

    public static Diagnostic OutsideOutput(string folder, string path) =>
        Error(6009, folder, $"'{path}' does not lie in the output folder, so it is not written. Rename the card or particle.");

    public static Diagnostic UnknownSetting(SourceLocation place, string name, IEnumerable<string> valid) =>
        Diagnostic.Error(6010, place, $"There is no property {name}. {Spelling.Suggest(name, valid)}");

    public static Diagnostic UnreadableOutput(string path, string reason) =>
        Error(6011, path, $"Amplitudes cannot be read from here: {reason}. "
            + "Name a folder that ends in _amplitudes and was built with the format json.");

    public static Diagnostic LatexFailed(string folder, string reason) =>
        Error(6012, folder, $"pdflatex could not compile the pictures: {reason.TrimEnd('.')}. "
            + "On Debian, install texlive-latex-base, texlive-pictures and texlive-latex-extra.");

    public static Diagnostic ChildEnded(string project, int exitCode, string complaints) =>
        Error(6013, project, $"FeAmGen's process ended with exit code {exitCode}. Build again to go on from the saved work. "
            + $"If it ran out of memory, lower FeAmGenMaxParallelism; otherwise please report this. {complaints}".TrimEnd());

    public static Diagnostic OutOfMemory(string project) =>
        Error(6014, project, "FeAmGen has run out of memory. Lower FeAmGenMaxParallelism, narrow the card's filters, or "
            + "build on a machine with more memory; finished work is kept.");

    public static Diagnostic ChangedMeanwhile(string card) =>
        Error(6015, card, "This card, its model or the lock file has changed while the build was running. Build again. "
            + "A target of your own that writes them must run before DigestSeeds.");

    public static Diagnostic OutOfDate(string project, string what, string reason) =>
        Error(6016, project, $"{what} is not up to date: {reason}. Build without -question.");

    public static Diagnostic UnknownMetadata(string project, Item item, string name, IEnumerable<string> valid) =>
        Warning(6017, project, $"The {item.Kind} '{item.Include}' has the metadata {name}, which FeAmGen does not use. "
            + Spelling.Suggest(name, valid));

    public static Diagnostic CaseTwins(SourceLocation place, string first, string second) =>
        Diagnostic.Warning(6018, place, $"The outputs {first} and {second} differ only in case, so they overwrite each other "
            + "on Windows and macOS. Give the cards different values of 'name', or the particles different names.");

    private static Diagnostic Error(int number, string file, string message) =>
        Diagnostic.Error(number, new SourceLocation(file), message);

    private static Diagnostic Warning(int number, string file, string message) =>
        Diagnostic.Warning(number, new SourceLocation(file), message);
}
