using Apsis.Orbits;
using nanoFramework.TestFramework;

namespace Apsis.DeviceTests
{
    /// <summary>The expected values come from the interface documents' formulas in double precision.</summary>
    [TestClass]
    public class OrbitTests
    {
        private const int Week = 2047, Epoch = 405504;
        private const int MicroDegree = 12;

        [TestMethod]
        public void SineCosineAndArctangent()
        {
            var trigonometry = new Trigonometry();

            // -135 degrees, and the triangle 3, 4, 5.
            trigonometry.SinCos(-3 << 29, out int sine, out int cosine);
            int angle = trigonometry.Atan2(-3000000, 4000000, out int length);

            Known.AssertNear(-759250125, sine, 3, "sine");
            Known.AssertNear(-759250125, cosine, 3, "cosine");
            Known.AssertNear(-439875013, angle, 3, "angle");
            Known.AssertNear(5000000, length, 2, "length");
        }

        [TestMethod]
        public void StateAfterTheWeekRollsOver()
        {
            OrbitState state = Propagate(GpsTime.FromWeek(GpsTime.ResolveWeek(1, 1024, Week), 1000));

            AssertPosition(11555546, -15501453, 17915042, state);
            Known.AssertNear(332994, MillimetresASecond(state.VelocityX), 10, "vx");
            Known.AssertNear(2302934, MillimetresASecond(state.VelocityY), 10, "vy");
            Known.AssertNear(1788791, MillimetresASecond(state.VelocityZ), 10, "vz");
            Known.AssertNear(-1424150, state.Clock, 2, "clock");
        }

        [TestMethod]
        public void PositionThirtyDaysBeforeTheEpoch() =>
            AssertPosition(-16451780, 266326, 20736035, Propagate(GpsTime.FromWeek(Week, Epoch - (30 * 86400))));

        [TestMethod]
        public void LookAnglesAndDoppler()
        {
            // 22.5 degrees south, 90 west, 100 m up.
            var observer = new Observer();
            Assert.IsTrue(observer.MoveTo(-1 << 28, -1 << 30, 100 << OrbitState.LengthBits));

            observer.LookAt(Propagate(GpsTime.FromWeek(Week + 2, 1000)));

            Known.AssertNear(324709915, observer.Azimuth, 10 * MicroDegree, "azimuth");
            Known.AssertNear(29487212, observer.Elevation, 10 * MicroDegree, "elevation");
            Known.AssertNear(-963467, observer.Doppler(1575420000), 26, "Doppler in 1/256 Hz");
        }

        [TestMethod]
        public void GlonassPosition()
        {
            var store = new AlmanacStore(1);
            var state = new OrbitState();
            store.Put(new GlonassAlmanac
            {
                Number = 1,
                Crossing = GpsTime.FromWeek(Week, 0),
                Longitude = 600000000,
                Inclination = 772000000,
                Perigee = -300000000,
                Eccentricity = 0x00400000,
                Period = 40544L << GpsTime.FractionBits,
            });

            store.Propagate(0, GpsTime.FromWeek(Week, 100000), state);

            AssertPosition(-24443665, 5557543, 4858439, state);
        }

        private static OrbitState Propagate(long time)
        {
            var store = new AlmanacStore(1);
            var state = new OrbitState();
            store.Put(new KeplerAlmanac
            {
                Number = 1,
                Week = Week,
                TimeOfWeek = Epoch,
                RootSemiMajorAxis = 22134650830848,
                Eccentricity = 0x02000000,
                Inclination = 656000000,
                Node = -900000000,
                NodeRate = -23000000000,
                Perigee = 500000000,
                MeanAnomaly = 1500000000,
                ClockOffset = -2000000,
                ClockDrift = 3000000,
            });
            store.Propagate(0, time, state);
            return state;
        }

        private static long MillimetresASecond(int speed) => (1000L * speed) >> OrbitState.SpeedBits;

        private static void AssertPosition(int x, int y, int z, OrbitState state)
        {
            const int Metre = 1 << OrbitState.LengthBits;
            Known.AssertNear(x * Metre, state.X, Metre, "x");
            Known.AssertNear(y * Metre, state.Y, Metre, "y");
            Known.AssertNear(z * Metre, state.Z, Metre, "z");
        }
    }
}
