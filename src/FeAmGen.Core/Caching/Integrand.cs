using FeAmGen.Algebra;
using FeAmGen.IO;

namespace FeAmGen.Caching;

/// <summary>A product of denominators that many diagrams share. Equal products have equal keys.</summary>
internal sealed class Integrand(Key key, byte[] encoded, bool isScaleless)
{
    public Key Key => key;

    public bool IsScaleless => isScaleless;

    /// <summary>Decoded on demand: a build that changes little needs only the keys.</summary>
    public ImmutableArray<DenominatorPower> Powers
    {
        get
        {
            if (field.IsDefault)
            {
                using var reader = Binary.Reader(encoded);
                field = reader.ReadDenominators();
            }

            return field;
        }
    }

    public static Integrand Read(BinaryReader reader) => new(Key.Read(reader), reader.ReadBlock(), reader.ReadBoolean());

    public void Write(BinaryWriter writer)
    {
        key.Write(writer);
        writer.WriteBlock(encoded);
        writer.Write(isScaleless);
    }
}
