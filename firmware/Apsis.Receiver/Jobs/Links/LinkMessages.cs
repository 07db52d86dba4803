namespace Apsis.Receiver.Jobs.Links
{
    /// <summary>The flags and sizes in the messages of a link job (docs/jobs/links.md).</summary>
    public static class LinkMessages
    {
        /// <summary>In the stream settings: each frame is padded to whole bytes.</summary>
        public const int Padded = 1;

        /// <summary>In the stream settings: the marker is the first bits of the frame.</summary>
        public const int MarkerInside = 2;

        /// <summary>Beside the marker errors of a frame found: it arrived inverted.</summary>
        public const int Inverted = 0x80;

        /// <summary>What an answer to a stream request spends on a frame, besides its data.</summary>
        public const int StreamRecordBytes = 22;

        /// <summary>What that answer spends after the last frame.</summary>
        public const int StreamTrailerBytes = 5;
    }
}
