using System;
using Apsis.Fec.Pages;
using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Pages
{
    /// <summary>Job kinds 0x60 to 0x6F (docs/jobs/pages.md).</summary>
    public sealed class PageJobs : JobFamily
    {
        /// <summary>Recovers a message from the pages of a coded carousel.</summary>
        public const int Message = 0x60;

        /// <summary>The same for a message that is a GPS almanac, from which it then answers.</summary>
        public const int Almanac = 0x61;

        public PageJobs()
            : base(Message, Almanac)
        {
        }

        public override Job Create(int kind, MessageReader settings)
        {
            int pageBytes = settings.ReadUInt16();
            int pages = settings.ReadUInt16();
            int checks = settings.ReadUInt16();
            if (pages > settings.Remaining)
                throw new ArgumentException("A weight must follow for each page.");

            byte[] weights = new byte[pages];
            settings.ReadBytes(weights, 0, pages);
            short[] pageChecks = new short[settings.Remaining >> 1];
            settings.ReadInt16s(pageChecks, 0, pageChecks.Length);

            var decoder = new PageDecoder(checks, weights, pageChecks, pageBytes);
            return kind == Message ? new PageJob(decoder) : new AlmanacCarouselJob(decoder, pages - checks);
        }
    }
}
