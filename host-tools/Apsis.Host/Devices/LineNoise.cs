namespace Apsis.Host.Devices;

/// <summary>Drops, doubles and corrupts bytes, as a bad cable does.</summary>
/// <param name="faultRate">The chance, for each byte, of one of the three.</param>
internal sealed class LineNoise(double faultRate, SeededRandom random)
{
    public long Faults { get; private set; }

    public byte[] Damage(ReadOnlySpan<byte> bytes)
    {
        List<byte> damaged = new(bytes.Length);
        foreach (byte value in bytes)
        {
            if (random.NextDouble() >= faultRate)
            {
                damaged.Add(value);
                continue;
            }

            Faults++;
            damaged.AddRange(random.Next(3) switch
            {
                0 => [],
                1 => [value, value],
                _ => [(byte)(value ^ random.Next(1, 256))],
            });
        }

        return [.. damaged];
    }
}
