namespace Apsis.Fec.Has
{
    /// <summary>The layout of a Galileo E6-B C/NAV page that carries HAS (HAS SIS ICD 1.0).</summary>
    public static class HasPage
    {
        /// <summary>Bytes that hold a page's 486 bits up to the end of its CRC. The tail is not needed.</summary>
        public const int Bytes = 61;

        /// <summary>Bytes of a message in one page.</summary>
        public const int BodyBytes = 53;

        /// <summary>The most pages in a message.</summary>
        public const int MaxMessagePages = 32;

        /// <summary>How many message IDs there are.</summary>
        public const int MessageIds = 32;

        internal const int HeaderOffset = 14;
        internal const int BodyOffset = 38;
        internal const int CrcOffset = 462;
        internal const int DummyHeader = 0xAF3BC3;

        /// <summary>Tells whether a page is ever sent: the IDs past the message up to 32 stand for zeros.</summary>
        /// <param name="pageId">The page ID.</param>
        /// <param name="messagePages">The message's size, 1 to 32.</param>
        /// <returns>True for the message's own pages and for the parity pages 33 to 255.</returns>
        public static bool Exists(int pageId, int messagePages) =>
            pageId >= 1 && pageId <= 255 && (pageId <= messagePages || pageId > MaxMessagePages);
    }
}
