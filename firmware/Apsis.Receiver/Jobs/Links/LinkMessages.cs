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

        /// <summary>In the trailer: there is more to do with the bits taken.</summary>
        public const int Busy = 0;

        /// <summary>In the trailer: nothing more can be found without more bits.</summary>
        public const int Drained = 1;

        /// <summary>In the trailer: the piece did not continue the stream, and was ignored.</summary>
        public const int PassedOver = 2;

        /// <summary>The decodings in a stream request. A link that is not quick gets one, for the watchdog.</summary>
        public const int QuickAttempts = 128;

        /// <summary>What an answer to a stream request spends on a frame, besides its data.</summary>
        public const int StreamRecordBytes = 22;

        /// <summary>What that answer spends after the last frame.</summary>
        public const int StreamTrailerBytes = 5;
    }
}
