using System.Buffers.Binary;
using Apsis.Host.Input;

namespace Apsis.Host.Signals.Acquisition;

/// <summary>A layout of raw samples: no header, little-endian, I before Q.</summary>
/// <param name="ValueBytes">The size of one component.</param>
/// <param name="FullScale">The largest value that a converter gives.</param>
/// <param name="Zero">The stored value of zero.</param>
internal sealed record SampleFormat(string Name, bool Complex, int ValueBytes, double FullScale, double Zero = 0)
{
    public static IReadOnlyList<SampleFormat> All { get; } =
    [
        new("i8", false, 1, 127),
        new("ci8", true, 1, 127),
        new("cu8", true, 1, 127.5, Zero: 127.5),
        new("ci16", true, 2, 32767),
        new("cf32", true, 4, 1),
    ];

    public static string Names => string.Join(", ", All.Select(format => format.Name));

    public int SampleBytes => Complex ? 2 * ValueBytes : ValueBytes;

    public static SampleFormat Parse(string name) =>
        All.FirstOrDefault(format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"{InputException.Quote(name)} is not a sample format; there are {Names}");

    public float Read(ReadOnlySpan<byte> value) => ValueBytes switch
    {
        1 => Zero == 0 ? (sbyte)value[0] : (float)(value[0] - Zero),
        2 => BinaryPrimitives.ReadInt16LittleEndian(value),
        _ => BinaryPrimitives.ReadSingleLittleEndian(value),
    };

    /// <summary>Stores a fraction of full scale; integers are rounded and clip.</summary>
    public void Write(Span<byte> value, double fraction)
    {
        int rounded = (int)Math.Round(Math.Clamp(fraction, -1, 1) * FullScale + Zero);
        if (ValueBytes == 1)
            value[0] = (byte)rounded;
        else if (ValueBytes == 2)
            BinaryPrimitives.WriteInt16LittleEndian(value, (short)rounded);
        else
            BinaryPrimitives.WriteSingleLittleEndian(value, (float)fraction);
    }
}
