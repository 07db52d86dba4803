using Apsis.Fec.Pages;
using Apsis.Orbits;
using Apsis.Receiver.Jobs.Orbits;
using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Pages
{
    /// <summary>Recovers a message made of GPS almanac pages, and then serves the almanac job's requests.</summary>
    internal sealed class AlmanacCarouselJob : PageJob
    {
        private const int GpsSatellites = 32;

        private readonly PageDecoder _decoder;
        private readonly byte[] _message;
        private readonly KeplerAlmanac _almanac = new KeplerAlmanac();
        private readonly AlmanacStore _store = new AlmanacStore(GpsSatellites);
        private readonly AlmanacJob _queries;

        public AlmanacCarouselJob(PageDecoder decoder, int messagePages)
            : base(decoder)
        {
            _decoder = decoder;
            _message = new byte[messagePages * decoder.PageBytes];
            _queries = new AlmanacJob(_store);
        }

        protected override Status Serve(int operation, MessageReader request, MessageWriter answer, Meter meter)
        {
            if (operation < (int)PageOperation.Reset)
                return _queries.Run(operation, request, answer, meter);
            if (operation != (int)PageOperation.Install)
                return base.Serve(operation, request, answer, meter);

            int nearWeek = request.ReadUInt16();
            if (!request.IsComplete)
                return Status.BadLength;

            meter.Begin();
            int installed = _decoder.State == PageState.Complete ? Install(nearWeek) : 0;
            meter.Finish();
            answer.WriteByte(installed);
            return Status.Ok;
        }

        /// <returns>The number of satellites; 0, with the store left alone, if no page gives the week.</returns>
        private int Install(int nearWeek)
        {
            byte[] message = _message;
            for (int page = 0, at = 0; at < message.Length; page++, at += _decoder.PageBytes)
                _decoder.TryRead(page, message, at);

            for (int at = 0; at < message.Length; at += GpsAlmanacPage.Length)
            {
                if (GpsAlmanacPage.TryReadWeek(message, at, out int week, out int epoch))
                    return Install(GpsTime.ResolveWeek(week, GpsAlmanacPage.WeekModulus, nearWeek), epoch);
            }

            return 0;
        }

        private int Install(int week, int epoch)
        {
            _store.Clear();
            _almanac.Week = week;
            for (int at = 0; at < _message.Length; at += GpsAlmanacPage.Length)
            {
                // The week holds only for pages of the same epoch.
                if (GpsAlmanacPage.TryRead(_message, at, _almanac) && _almanac.TimeOfWeek == epoch)
                    _store.Put(_almanac);
            }

            return _store.Count;
        }
    }
}
