using Apsis.Host.Devices;
using Apsis.Receiver.Jobs.SelfTest;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Vectors;

/// <summary>Spoils good input a little, which reaches further into a parser than random bytes do.</summary>
internal static class Mutation
{
    private static readonly byte[] Extremes = [0, 1, 0x7F, 0x80, 0xFF];

    public static byte[] Of(byte[] good, SeededRandom random)
    {
        List<byte> bytes = [.. good];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            // Headers and settings come first, and decide the most.
            int at = random.Next(random.Next(2) == 0 ? Math.Min(16, bytes.Count) : bytes.Count);
            int run = Math.Min(random.Next(1, 5), bytes.Count - at);
            switch (random.Next(8))
            {
                case 0:
                    bytes.RemoveRange(at, random.Next(2) == 0 ? run : bytes.Count - at);
                    break;
                case 1:
                    bytes.InsertRange(at, bytes.GetRange(random.Next(bytes.Count - run + 1), run));
                    break;
                case 2 or 3:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
                case 4:
                    bytes[at] = (byte)random.Next(256);
                    break;
                default:
                    byte extreme = Extremes[random.Next(Extremes.Length)];
                    for (int i = 0; i < run; i++)
                        bytes[at + i] = extreme;
                    break;
            }
        }

        return [.. bytes];
    }

    /// <summary>A case's requests with the job's settings or some others spoiled.</summary>
    public static Request[] Of(IEnumerable<Request> good, SeededRandom random)
    {
        Request[] requests = [.. good];
        bool settings = random.Next(3) == 0;
        foreach ((int index, Request request) in requests.Index())
        {
            if (index == 0 ? settings : !settings && random.Next(2) == 0)
                requests[index] = request with { Body = [.. Of(request.Body, random).Take(Wire.MaxBody)] };
        }

        // The self-test job faults on request.
        return requests[0].Body is [SelfTestJobs.SelfTest, ..]
            ? [.. requests.Where(request => request.Body is not [(byte)SelfTestOperation.Fault])]
            : requests;
    }
}
