using System.Text.Json.Serialization;
using Apsis.Host.Devices;

namespace Apsis.Host.Vectors;

/// <summary>One test: inputs, and the results that a reference model expects.</summary>
/// <remarks>
/// A case's constructor parameters are its fields in a vector file, so they are part of that format: never rename one,
/// and give a new one a default.
/// </remarks>
internal abstract record VectorCase([property: JsonPropertyOrder(-1)] string Name)
{
    /// <summary>What to send: a Configure request, then the others. A benchmark measures the last.</summary>
    public abstract IEnumerable<Request> Requests();

    /// <summary>How the answers, one per request, differ from what is expected; null if they do not.</summary>
    /// <remarks><see cref="Answer.Read"/> may be called freely: a refusal counts as a mismatch.</remarks>
    public abstract string? Mismatch(IReadOnlyList<Answer> answers);

    protected static string? Differs<T>(string what, T expected, T actual) =>
        EqualityComparer<T>.Default.Equals(expected, actual) ? null : $"{what}: expected {expected}, got {actual}";

    protected static string? Differs(string what, byte[] expected, byte[] actual) =>
        Differs(what, Convert.ToHexStringLower(expected), Convert.ToHexStringLower(actual));

    protected static string? Differs<T>(string what, T[] expected, T[] actual) =>
        Differs(what, $"[{string.Join(' ', expected)}]", $"[{string.Join(' ', actual)}]");

    protected static string? Differs(string what, double expected, double actual, double tolerance) =>
        Math.Abs(expected - actual) <= tolerance
            ? null
            : $"{what}: expected {expected} within {tolerance}, got {actual}";
}
