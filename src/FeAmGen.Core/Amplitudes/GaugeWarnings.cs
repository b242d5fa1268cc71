using FeAmGen.Diagnostics;
using FeAmGen.Models;
using FeAmGen.Processes;

namespace FeAmGen.Amplitudes;

internal static class GaugeWarnings
{
    /// <summary>
    /// A gauge that the model does not allow matters only where one of these internal lines depends on it.
    /// </summary>
    public static IEnumerable<Diagnostic> Of(Process process, IEnumerable<Particle> lines)
    {
        var theory = process.Theory;
        var isAllowed = theory.Gauges.HasFlag(theory.UnitaryGauge ? Gauges.Unitary : Gauges.Feynman);
        if (!isAllowed && lines.Any(line => line is { IsGoldstone: true } or { Spin: Spin.Vector, IsMassless: false }))
        {
            yield return ModelOptionErrors.GaugeNotAllowed(process.Location, theory.ModelName, theory.UnitaryGauge);
        }
    }
}
