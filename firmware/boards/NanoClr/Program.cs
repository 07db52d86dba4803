using System;

namespace Apsis.Boards.NanoClr
{
    /// <summary>The board for the nanoCLR host, which has a console to write to but no input of any kind.</summary>
    /// <remarks>
    /// So the host tools put the requests into this assembly before each run, in place of the text of
    /// <see cref="Requests"/>: base 64 of the frames, each after its length in two bytes. See NanoClrDevice.
    /// </remarks>
    internal sealed class Program : ManagedBoard
    {
        private const string Requests = "@requests";
        private const string AnswerPrefix = "@answer ";
        private const int LongestFrame = 512;

        public override void Write(byte[] bytes, int count) =>
            Console.WriteLine(AnswerPrefix + Convert.ToBase64String(bytes, 0, count));

        private static void Main() => new Program().Play(Convert.FromBase64String(Requests));

        private void Play(byte[] frames)
        {
            var frame = new byte[LongestFrame];
            Start();
            for (int at = 0; at < frames.Length;)
            {
                int length = frames[at] | (frames[at + 1] << 8);
                Array.Copy(frames, at + 2, frame, 0, length);
                at += 2 + length;
                Receive(frame, length);
            }
        }
    }
}
