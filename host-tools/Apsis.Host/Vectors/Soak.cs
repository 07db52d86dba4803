using Apsis.Host.Devices;
using Apsis.Receiver.Protocol;

namespace Apsis.Host.Vectors;

/// <summary>
/// Wears a board out: random cases, some spoiled, over a noisy line, with restarts at random moments.
/// </summary>
/// <remarks>
/// Every answer must equal that of <c>sim</c> on a clean line, and a job must hold no more memory at its end than at
/// its start.
/// </remarks>
/// <param name="noise">The device's line; null for a target that has none.</param>
internal sealed class Soak(
    Device device, Device sim, NoisyLine? noise, IReadOnlyList<Vector> vectors, SeededRandom random)
{
    private const double RestartChance = 0.05;

    /// <summary>The share of cases that are spoiled.</summary>
    public double Spoiled { get; init; }

    public long Requests { get; private set; }

    public long Jobs { get; private set; }

    public long Refusals { get; private set; }

    /// <summary>Plays one case.</summary>
    /// <returns>What went wrong, or null.</returns>
    public string? Step()
    {
        Vector vector = vectors[random.Next(vectors.Count)];
        bool spoil = random.NextDouble() < Spoiled;
        Request[] requests = spoil ? Mutation.Of(vector.Case.Requests(), random) : [.. vector.Case.Requests()];
        if (random.NextDouble() < RestartChance)
            noise?.RestartWithin(1 + random.Next(2 * requests.Length));

        Jobs++;
        List<Answer> answers = [];
        string? problem;
        try
        {
            problem = Play(requests, answers) ?? (spoil ? null : VectorPlayer.Judge(vector.Case, answers));
        }
        catch (DeviceException error) when (error.IsFault)
        {
            problem = error.Message;
        }

        string job = Convert.ToHexStringLower(requests[0].Body);
        string last = Convert.ToHexStringLower(requests[Math.Min(answers.Count, requests.Length - 1)].Body);
        return problem is null
            ? null
            : $"{vector.Suite}, {vector.Case.Name}: {problem}; job {job}, request {answers.Count}: {last}";
    }

    private string? Play(Request[] requests, List<Answer> answers)
    {
        int? heapBytes = null;
        foreach (Request request in requests)
        {
            Requests++;
            Answer answer = device.Send(request);
            if (answer.Status != Status.NoMemory && sim.Send(request) != answer)
                return "the answer differs from sim's";
            answers.Add(answer);
            Refusals += answer.Status == Status.Ok ? 0 : 1;
            if (request.Command != Command.Configure)
                continue;
            if (answer.Status != Status.Ok)
                return null;
            heapBytes = device.Measure().HeapBytes;
        }

        int grown = device.Measure().HeapBytes - (heapBytes ?? 0);
        return grown > 0 ? $"the job's memory grew by {grown} bytes" : null;
    }
}
