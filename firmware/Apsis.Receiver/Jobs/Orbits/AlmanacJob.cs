using Apsis.Orbits;
using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Orbits
{
    /// <summary>Keeps almanacs, and says where their satellites are (docs/jobs/orbits.md).</summary>
    /// <remarks>
    /// A job that gathers almanacs itself can share its store with one of these and pass requests on.
    /// </remarks>
    public sealed class AlmanacJob : Job
    {
        /// <summary>The most slots that one query covers, so that its answer fits a message.</summary>
        public const int MaxSlotsPerQuery = 96;

        private readonly AlmanacStore _store;
        private readonly KeplerAlmanac _kepler = new KeplerAlmanac();
        private readonly GlonassAlmanac _glonass = new GlonassAlmanac();
        private readonly byte[] _page = new byte[GpsAlmanacPage.Length];
        private readonly OrbitState _state = new OrbitState();
        private readonly Observer _observer = new Observer();

        public AlmanacJob(AlmanacStore store) => _store = store;

        public override Status Run(MessageReader request, MessageWriter answer, Meter meter) =>
            Run(request.ReadByte(), request, answer, meter);

        /// <summary>Serves a request whose first byte, an <see cref="AlmanacOperation"/>, has been read.</summary>
        public Status Run(int operation, MessageReader request, MessageWriter answer, Meter meter)
        {
            switch ((AlmanacOperation)operation)
            {
                case AlmanacOperation.Clear:
                    if (!request.IsComplete)
                        return Status.BadLength;
                    _store.Clear();
                    return Status.Ok;
                case AlmanacOperation.PutKepler:
                    AlmanacMessage.Read(request, _kepler);
                    return request.IsComplete ? Put(false, answer, meter) : Status.BadLength;
                case AlmanacOperation.PutGlonass:
                    AlmanacMessage.Read(request, _glonass);
                    return request.IsComplete ? Put(true, answer, meter) : Status.BadLength;
                case AlmanacOperation.PutGpsPage:
                    _kepler.Week = request.ReadUInt16();
                    request.ReadBytes(_page, 0, _page.Length);
                    if (!request.IsComplete)
                        return Status.BadLength;
                    return GpsAlmanacPage.TryRead(_page, 0, _kepler) ? Put(false, answer, meter) : Status.BadArgument;
                case AlmanacOperation.Orbit:
                case AlmanacOperation.Sky:
                    return Query(operation == (int)AlmanacOperation.Sky, request, answer, meter);
                default:
                    return Status.BadArgument;
            }
        }

        private Status Put(bool glonass, MessageWriter answer, Meter meter)
        {
            meter.Begin();
            StoreResult result = glonass ? _store.Put(_glonass) : _store.Put(_kepler);
            meter.Finish();
            answer.WriteByte((int)result);
            return Status.Ok;
        }

        private Status Query(bool sky, MessageReader request, MessageWriter answer, Meter meter)
        {
            int first = request.ReadByte();
            int count = request.ReadByte();
            long time = request.ReadInt64();
            bool placed = !sky || _observer.MoveTo(request.ReadInt32(), request.ReadInt32(), request.ReadInt32());
            int mask = sky ? request.ReadInt32() : 0;
            if (!request.IsComplete)
                return Status.BadLength;
            if (!placed || count > MaxSlotsPerQuery)
                return Status.BadArgument;

            answer.WriteByte(_store.Count);
            int end = first + count < _store.Count ? first + count : _store.Count;
            for (int slot = first; slot < end; slot++)
            {
                if (sky)
                    WriteView(slot, time, mask, answer, meter);
                else
                    WriteState(slot, time, answer, meter);
            }

            return Status.Ok;
        }

        private void WriteState(int slot, long time, MessageWriter answer, Meter meter)
        {
            OrbitState state = _state;
            meter.Begin();
            _store.Propagate(slot, time, state);
            meter.Finish();

            WriteSatellite(slot, answer);
            answer.WriteInt32(state.X);
            answer.WriteInt32(state.Y);
            answer.WriteInt32(state.Z);
            answer.WriteInt32(state.VelocityX);
            answer.WriteInt32(state.VelocityY);
            answer.WriteInt32(state.VelocityZ);
            answer.WriteInt64(state.Clock);
            answer.WriteInt32(state.Age);
        }

        private void WriteView(int slot, long time, int mask, MessageWriter answer, Meter meter)
        {
            Observer observer = _observer;
            meter.Begin();
            _store.Propagate(slot, time, _state);
            observer.LookAt(_state);
            int carrier = _store.CarrierAt(slot);
            int doppler = observer.Doppler(carrier);
            meter.Finish();
            if (observer.Elevation < mask)
                return;

            WriteSatellite(slot, answer);
            answer.WriteInt32(observer.Azimuth);
            answer.WriteInt32(observer.Elevation);
            answer.WriteInt32(observer.Range);
            answer.WriteInt32(observer.RangeRate);
            answer.WriteInt32(doppler);
            answer.WriteInt32(carrier);
        }

        private void WriteSatellite(int slot, MessageWriter answer)
        {
            answer.WriteByte((int)_store.ConstellationAt(slot));
            answer.WriteByte(_store.NumberAt(slot));
            answer.WriteInt16(_store.HealthAt(slot));
        }
    }
}
