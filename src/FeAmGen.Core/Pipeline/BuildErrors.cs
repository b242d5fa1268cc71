using FeAmGen.Diagnostics;

namespace FeAmGen.Pipeline;

/// <summary>FEAM6xxx: settings, cache, lock file and output folder.</summary>
internal static class BuildErrors
{
    public static Diagnostic BadSetting(string project, string name, string value, string expected) =>
        Diagnostic.Error(6001, new SourceLocation(project), $"FeAmGen{name} is '{value}', but must be {expected}.");

    public static Diagnostic CacheDamaged(string file, string reason) =>
        Diagnostic.Warning(6002, new SourceLocation(file), $"The cache cannot be used, because {reason}. It is being rebuilt; results are not affected.");

    public static Diagnostic FileSystem(string project, string reason) =>
        Diagnostic.Error(6003, new SourceLocation(project), $"A file could not be read or written: {reason.TrimEnd('.')}. "
            + "Check the free space and the permissions, then build again; finished work is kept.");

    public static Diagnostic Edited(string file, string copy) =>
        Diagnostic.Warning(6004, new SourceLocation(file),
            $"This output was edited, and the build has replaced or removed it. The edited file is kept as {copy}. "
            + "Keep files of your own under other names.");

    public static Diagnostic MoreEdited(string folder, int count) =>
        Diagnostic.Warning(6004, new SourceLocation(folder), $"{count} more outputs were edited. The edited files are kept in this folder.");

    public static Diagnostic BadLockLine(SourceLocation place, string line) =>
        Diagnostic.Error(6005, place, $"The lock file cannot be read at '{line}'. After a merge conflict, keep the lines of both sides and "
            + "delete the markers. Otherwise restore the file from version control, or start afresh with the target Renumber.");

    public static Diagnostic NewerLock(SourceLocation place, string version) =>
        Diagnostic.Error(6006, place, $"The lock file has format version {version}, and this FeAmGen reads version 1. Use a newer FeAmGen.");

    public static Diagnostic Locked(string file, string change) =>
        Diagnostic.Error(6007, new SourceLocation(file), $"FeAmGenLockedMode is set, but the lock file would change: {change}. "
            + "Build once without FeAmGenLockedMode, and commit the lock file.");

    public static Diagnostic SameNumber(SourceLocation place, string kind, int number) =>
        Diagnostic.Warning(6008, place, $"The lock file gives {kind} {number} twice, as a merge of two branches can. "
            + "This entry gets a new number; commit the lock file afterwards.");

    public static Diagnostic OutsideOutput(string folder, string path) =>
        Diagnostic.Error(6009, new SourceLocation(folder), $"'{path}' does not lie in the output folder, so it is not written. Rename the card or particle.");

    public static Diagnostic UnknownSetting(string project, string name, IEnumerable<string> valid) =>
        Diagnostic.Error(6010, new SourceLocation(project), $"There is no property {name}. {Spelling.Suggest(name, valid)}");

    public static Diagnostic UnreadableOutput(string path, string reason) =>
        Diagnostic.Error(6011, new SourceLocation(path), $"Amplitudes cannot be read from here: {reason}. "
            + "Name a folder that ends in _amplitudes and was built with the format json.");

    public static Diagnostic ChildEnded(string project, int exitCode, string complaints) =>
        Diagnostic.Error(6013, new SourceLocation(project), $"FeAmGen's process ended with exit code {exitCode}. Build again to go on from the "
            + $"saved work. If it ran out of memory, lower FeAmGenMaxParallelism; otherwise please report this. {complaints}".TrimEnd());

    public static Diagnostic LatexFailed(string folder, string reason) =>
        Diagnostic.Error(6012, new SourceLocation(folder), $"pdflatex could not compile the pictures: {reason.TrimEnd('.')}. "
            + "On Debian, install texlive-latex-base, texlive-pictures and texlive-latex-extra.");
}
