using System.Text.Json;

namespace Apsis.Tests.Support;

/// <summary>The fields of a record that a command printed.</summary>
internal static class JsonFields
{
    public static string Text(this JsonElement record, string field) => record.GetProperty(field).GetString();

    public static double Number(this JsonElement record, string field) => record.GetProperty(field).GetDouble();

    public static int Integer(this JsonElement record, string field) => record.GetProperty(field).GetInt32();

    public static bool Flag(this JsonElement record, string field) => record.GetProperty(field).GetBoolean();
}
