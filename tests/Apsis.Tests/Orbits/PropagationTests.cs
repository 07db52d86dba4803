using Apsis.Host;
using Apsis.Host.Orbits;
using Apsis.Host.Orbits.Checks;
using Apsis.Host.Time;
using Apsis.Host.Vectors;
using Apsis.Orbits;

namespace Apsis.Tests.Orbits;

public sealed class PropagationTests
{
    private const double One = 1 << 30;

    [Fact]
    public void SineAndCosineAreWithinThreeSteps()
    {
        var trigonometry = new Trigonometry();
        double worst = 0;
        for (long angle = int.MinValue; angle <= int.MaxValue; angle += 4099)
        {
            trigonometry.SinCos((int)angle, out int sine, out int cosine);
            (double trueSine, double trueCosine) = Math.SinCos(Units.FromAngle((int)angle));
            worst = Math.Max(worst, Math.Max(Math.Abs(sine - trueSine * One), Math.Abs(cosine - trueCosine * One)));
        }

        Assert.InRange(worst, 0, 3);
    }

    [Fact]
    public void ArctangentGivesAngleAndLengthAtEveryScale()
    {
        var trigonometry = new Trigonometry();
        var random = new SeededRandom(1);
        for (int i = 0; i < 100_000; i++)
        {
            int limit = 1_500_000_000 >> random.Next(31);
            (int x, int y) = (random.Next(-limit, limit + 1), i % 50 == 0 ? 0 : random.Next(-limit, limit + 1));
            int angle = trigonometry.Atan2(y, x, out int length);

            Assert.InRange(length - double.Hypot(x, y), -6, 6);
            Assert.InRange(angle - Units.ToAngle(Math.Atan2(y, x)), -3, 3);
        }
    }

    [Theory]
    [InlineData(Constellation.Gps, 5153.6, 55, 0.03)]
    [InlineData(Constellation.Galileo, 5289.4, 50, 0.17)]
    [InlineData(Constellation.BeiDou, 6493.4, 0, 0.001)]
    [InlineData(Constellation.Qzss, 6493.4, 41, 0.09)]
    [InlineData(Constellation.Gps, 3600, 150, 0.499)]
    [InlineData(Constellation.Gps, 6100, 63, 0.499)]
    [InlineData(Constellation.Gps, 7400, 10, 0.02)]
    [InlineData(Constellation.Gps, 2750, 98, 0.01)]
    public void KeplerOrbitsFollowDoublePrecisionForAYear(
        Constellation system, double root, double tilt, double maxE) =>
        AssertFollowsReference(random => RandomOrbits.Kepler(random, system, root, tilt, maxE));

    [Fact]
    public void GlonassOrbitsFollowDoublePrecisionForAYear() => AssertFollowsReference(RandomOrbits.Glonass);

    [Fact]
    public void GlonassOrbitsAtTheBroadcastsLimitsFollowDoublePrecisionForAMonth() => AssertFollowsReference(
        random => RandomOrbits.Glonass(random) with
        {
            Eccentricity = random.NextDouble(0, 1.0 / 32),
            Inclination = random.NextDouble(40, 86) * Units.Degree,
            Period = random.NextDouble(39104, 47296),
            PeriodRate = random.NextDouble(-1.0 / 256, 1.0 / 256),
        },
        days: 30);

    [Fact]
    public void TheReferenceVelocityIsTheRateOfItsPosition()
    {
        var random = new SeededRandom(2);
        Orbit[] orbits = [RandomOrbits.Kepler(random, Constellation.Qzss, 6493, 41, 0.4), RandomOrbits.Glonass(random)];
        foreach (Orbit orbit in orbits)
        {
            Instant time = RandomOrbits.Near(random, orbit, 5);
            Xyz rate = orbit.ReferenceStateAt(time + 0.5).Position - orbit.ReferenceStateAt(time + -0.5).Position;
            Assert.InRange((rate - orbit.ReferenceStateAt(time).Velocity).Length, 0, 1e-3);
        }
    }

    [Fact]
    public void TheReferenceLookHasTheUsualSigns()
    {
        // From the equator at longitude 0: a satellite on the eastern horizon, flying further east.
        Look look = new Site(0, 0, 0).ReferenceLookAt(new SatelliteState(new(6378137, 2e7, 0), new(0, 100, 0), 0));

        Assert.Equal(90, look.Azimuth, 1e-9);
        Assert.Equal(0, look.Elevation, 1e-9);
        Assert.Equal(-525.50, look.Doppler(1575.42e6), 0.01);
    }

    [Theory]
    [InlineData(0, 1024, 2047, 2048)]
    [InlineData(1014, 1024, 2048, 2038)]
    [InlineData(20, 1024, 1050, 1044)]
    [InlineData(20, 1024, 2060, 2068)]
    [InlineData(2038, 1024, 2040, 2038)]
    [InlineData(148, 256, 2196, 2196)]
    [InlineData(0, 4, 2191, 2192)]
    [InlineData(3, 4, 2192, 2191)]
    public void ATruncatedWeekBecomesTheNearest(int week, int modulus, int reference, int expected) =>
        Assert.Equal(expected, GpsTime.ResolveWeek(week, modulus, reference));

    [Fact]
    public void AQzssPageCountsFromItsOrbitsReferenceValues()
    {
        KeplerOrbit offsets = RandomOrbits.Gps(new SeededRandom(3)) with
        {
            Eccentricity = 0.016,
            Inclination = KeplerOrbit.GpsReferenceInclination + 0.01,
        };
        byte[] page = GpsPageWriter.Write(offsets);
        var almanac = new KeplerAlmanac();
        foreach ((int number, double e, double tilt) in new[] { (2, 0.076, Math.PI / 4 + 0.01), (7, 0.016, 0.01) })
        {
            page[0] = (byte)(0xC0 | number);
            Assert.True(GpsAlmanacPage.TryRead(page, 0, almanac));
            KeplerOrbit read = KeplerOrbit.FromFixed(almanac);
            Assert.Equal(new SatelliteId(Constellation.Qzss, number), read.Id);
            Assert.Equal(e, read.Eccentricity, 1e-6);
            Assert.Equal(tilt, read.Inclination, 1e-5);
        }
    }

    private static void AssertFollowsReference(Func<SeededRandom, Orbit> newOrbit, int days = 366)
    {
        using var device = Tool.Open("sim");
        var random = new SeededRandom(4);
        (double position, double velocity) = (0, 0);
        for (int i = 0; i < 1500; i++)
        {
            Orbit orbit = newOrbit(random);
            var expected = OrbitCase.Of("", orbit, RandomOrbits.Near(random, orbit, days), RandomOrbits.Site(random));
            var answers = device.Play(expected.Requests()).ToArray();
            Assert.Null(VectorPlayer.Judge(expected, answers));

            SatelliteState state = AlmanacRequests.ReadOrbits(answers[3])[0].State;
            position = Math.Max(position, (state.Position - expected.State.Position).Length);
            velocity = Math.Max(velocity, (state.Velocity - expected.State.Velocity).Length);
        }

        TestContext.Current.TestOutputHelper?.WriteLine($"at most {position:F3} m and {velocity * 1000:F2} mm/s out");
    }
}
