using System.Diagnostics;
using Apsis.Host.Devices;
using Apsis.Host.Input;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Vectors;

/// <param name="Mismatch">How the answers were wrong; null if they were right.</param>
internal sealed record VectorResult(Vector Vector, IReadOnlyList<Answer> Answers, string? Mismatch, TimeSpan Time);

/// <summary>Plays test vectors against a device.</summary>
internal static class VectorPlayer
{
    public static IEnumerable<VectorResult> Play(Device device, IReadOnlyList<Vector> vectors)
    {
        Request[][] requests = [.. vectors.Select(vector => vector.Case.Requests().ToArray())];
        using IEnumerator<Answer> next = device.Play(requests.SelectMany(each => each)).GetEnumerator();
        for (int i = 0; i < vectors.Count; i++)
        {
            long started = Stopwatch.GetTimestamp();
            List<Answer> answers = [];
            while (answers.Count < requests[i].Length && next.MoveNext())
                answers.Add(next.Current);
            yield return new(vectors[i], answers, Judge(vectors[i].Case, answers), Stopwatch.GetElapsedTime(started));
        }
    }

    public static string? Judge(VectorCase vectorCase, IReadOnlyList<Answer> answers)
    {
        try
        {
            return answers is [{ Status: Status.NoMemory } refused, ..]
                ? refused.Refusal : vectorCase.Mismatch(answers);
        }
        catch (Exception error) when (error is InputException or DeviceException or SystemException)
        {
            // The first refusal explains the later ones.
            return answers.Select(answer => answer.Refusal).FirstOrDefault(refusal => refusal is not null)
                ?? $"the answers do not have the expected shape: {error.Message}";
        }
    }
}
