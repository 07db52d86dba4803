namespace Apsis.Host.Input;

/// <summary>The user's file or option is wrong. The message is one line: the file, the place and the cause.</summary>
public sealed class InputException(string message) : Exception(message)
{
    public InputException(string file, string cause)
        : this($"{file}: {cause}")
    {
    }

    /// <param name="line">Counted from 1.</param>
    public InputException(string file, long line, string cause)
        : this($"{file}, line {line}: {cause}")
    {
    }

    /// <summary>A user's text in quotes, cut to a length that suits a message.</summary>
    public static string Quote(string text) => text.Length > 40 ? $"'{text[..37]}...'" : $"'{text}'";
}
