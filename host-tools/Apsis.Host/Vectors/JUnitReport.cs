using System.Xml.Linq;
using Apsis.Host.Output;

namespace Apsis.Host.Vectors;

/// <summary>The XML report that CI servers read.</summary>
internal static class JUnitReport
{
    /// <param name="deviceError">Why the run stopped early, if it did.</param>
    public static void Write(Stream stream, string target, IReadOnlyList<VectorResult> results, string? deviceError)
    {
        List<XElement> suites = [.. results.GroupBy(result => result.Vector.Suite, Case, Suite)];
        if (deviceError is not null)
        {
            var error = new XElement("error", Text("message", deviceError));
            var connection = new XElement("testcase", Text("name", target), Text("classname", "device"), error);
            suites.Add(Suite("device", [connection]));
        }

        new XElement("testsuites", Text("name", $"apsis check {target}"), Totals(suites), suites).Save(stream);
    }

    private static XElement Suite(string name, IEnumerable<XElement> cases) =>
        new("testsuite", Text("name", name), Totals(cases), cases);

    private static XElement Case(VectorResult result) => new(
        "testcase",
        Text("name", result.Vector.Case.Name),
        Text("classname", result.Vector.Suite),
        new XAttribute("time", decimal.Round((decimal)result.Time.TotalSeconds, 3)),
        result.Mismatch is null ? null : new XElement("failure", Text("message", result.Mismatch)));

    private static XAttribute[] Totals(IEnumerable<XElement> parts) =>
    [
        new("tests", parts.DescendantsAndSelf("testcase").Count()),
        new("failures", parts.Descendants("failure").Count()),
        new("errors", parts.Descendants("error").Count()),
    ];

    private static XAttribute Text(string name, string value) => new(name, Printable.Of(value));
}
