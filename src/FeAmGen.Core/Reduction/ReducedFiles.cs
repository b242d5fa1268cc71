using System.Text.Encodings.Web;
using System.Text.Json;
using FeAmGen.Algebra;

namespace FeAmGen.Reduction;

/// <summary>What the numbers of form factors in a process's results stand for.</summary>
/// <param name="Entries">Structures, or else the card's projectors.</param>
/// <param name="AreProjectors">Which of the two.</param>
/// <param name="FromCard">How many of them, from the first, the card has named.</param>
/// <param name="References">See <see cref="ExternalLegs.References"/>.</param>
internal sealed record BasisDescription(
    IReadOnlyList<NamedStructure> Entries, bool AreProjectors, int FromCard, IReadOnlyDictionary<int, Expr> References)
{
    public bool HasFourDimensionalStates { get; init; }

    /// <summary>For the interference of two loops, the process whose families the conjugate integrals are of.</summary>
    public string? ConjugateProcess { get; init; }
}

/// <summary>The JSON files of <c>Reduce</c>.</summary>
internal static class ReducedFiles
{
    /// <summary>A form factor that is zero is absent, unless the card has named it.</summary>
    public static byte[] Result(byte[] result, BasisDescription? basis, CancellationToken cancel) => Write(json =>
    {
        var reader = new CoefficientReader();
        var byFormFactor = ReducedLine.Of(result).ToLookup(line => line.Key.FormFactor);
        void WriteCoefficients(int formFactor)
        {
            json.WriteStartObject("coefficients");
            foreach (var line in byFormFactor[formFactor])
            {
                cancel.ThrowIfCancellationRequested();
                json.WriteString(line.Key.Integral, reader.InOutputSyntax(line.Coefficient.Span));
            }

            json.WriteEndObject();
        }

        if (basis is null)
        {
            WriteCoefficients(0);
            return;
        }

        json.WriteStartObject("form_factors");
        bool IsListed(int place) => place < basis.FromCard || byFormFactor.Contains(place + 1);
        foreach (var (i, entry) in basis.Entries.Index().Where(entry => IsListed(entry.Index)))
        {
            json.WriteStartObject(entry.Name);
            WriteCoefficients(i + 1);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    });

    public static byte[] Basis(BasisDescription basis) => Write(json =>
    {
        if (!basis.AreProjectors)
        {
            json.WriteString("external_states", basis.HasFourDimensionalStates ? "4" : "diim");
        }

        if (basis.ConjugateProcess is { } process)
        {
            json.WriteString("conjugate_process", process);
        }

        json.WriteStartObject("reference_momenta");
        foreach (var (leg, momentum) in basis.References.OrderBy(entry => entry.Key))
        {
            json.WriteString($"{leg}", momentum.ToString());
        }

        json.WriteEndObject();
        json.WriteStartObject("form_factors");
        foreach (var (i, entry) in basis.Entries.Index())
        {
            json.WriteStartObject(entry.Name);
            json.WriteNumber("number", i + 1);
            json.WriteString(basis.AreProjectors ? "projector" : "structure", entry.Value.ToString());
            json.WriteEndObject();
        }

        json.WriteEndObject();
    });

    private static byte[] Write(Action<Utf8JsonWriter> content)
    {
        using var stream = new MemoryStream();
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(stream, options))
        {
            json.WriteStartObject();
            json.WriteNumber("format_version", 1);
            content(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
        return stream.ToArray();
    }
}
