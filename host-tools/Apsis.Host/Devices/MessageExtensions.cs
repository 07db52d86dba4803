using Apsis.Receiver.Protocol;

namespace Apsis.Host.Devices;

/// <summary>Whole arrays in and out of messages, which the firmware never needs because it does not allocate.</summary>
internal static class MessageExtensions
{
    public static void WriteBytes(this MessageWriter writer, byte[] bytes) => writer.WriteBytes(bytes, 0, bytes.Length);

    public static byte[] ReadBytes(this MessageReader reader, int count)
    {
        var bytes = new byte[count];
        reader.ReadBytes(bytes, 0, count);
        return bytes;
    }
}
