using System.Text.Json;
using Apsis.Fec.Pages;
using Apsis.Host;
using Apsis.Host.Devices;
using Apsis.Host.Pages;
using Apsis.Receiver.Jobs.Pages;
using Apsis.Receiver.Protocol;

namespace Apsis.Tests.LinkLayer;

public class PageDecoderTests
{
    private static readonly ParityMatrix Hamming = new(3, [[0, 1], [0, 2], [1, 2], [0, 1, 2], [0], [1], [2]]);

    [Fact]
    public void AnyMatrixDecodesAtTheFirstPageWhereLinearAlgebraCan()
    {
        int eliminated = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            // Dense or sparse, with dependent or empty rows and empty columns, so the codeword is made to fit.
            var random = new SeededRandom(seed);
            int checks = random.Next(1, 40), pages = checks + random.Next(1, 20), bytes = random.Next(1, 10);
            int heaviest = random.Next(1, checks + 1);
            int[][] columns = [.. Enumerable.Range(0, pages - 1)
                .Select(_ => random.Distinct(random.Next(heaviest + 1), checks).Order().ToArray())];
            int[] ones = random.Distinct(random.Next(pages), pages - 1);
            int[] rows = [.. ones.SelectMany(page => columns[page])];
            int[] last = [.. Enumerable.Range(0, checks).Where(row => rows.Count(row.Equals) % 2 == 1)];
            var matrix = new ParityMatrix(checks, [.. columns, last]);
            byte[] value = random.Bytes(bytes);
            byte[][] sent = [.. Enumerable.Range(0, pages)
                .Select(page => page == pages - 1 || ones.Contains(page) ? value : new byte[bytes])];

            PageDecoder decoder = matrix.CreateDecoder(bytes);
            Dictionary<int, byte[]> received = [];
            while (decoder.State == PageState.Waiting)
            {
                int page = random.Next(pages);
                PageState state = decoder.Add(page, received[page] = sent[page], 0);
                Assert.Equal(
                    PageCodeModel.Solve(matrix, received) is null ? PageState.Waiting : PageState.Complete, state);
            }

            Assert.Equal(sent, Enumerable.Range(0, pages).Select(page => Read(decoder, page)));
            eliminated += decoder.Eliminated;
        }

        Assert.InRange(eliminated, 150, int.MaxValue);
    }

    [Fact]
    public void AWrongPageIsNoticedByASpareCheckAndNothingIsGivenOut()
    {
        // Pages 0, 1, 3 and 4 leave one check with nothing to recover; page 4 should be 1 ^ 2 ^ 8.
        PageDecoder decoder = Hamming.CreateDecoder(1);
        foreach ((int page, byte value) in new (int, byte)[] { (0, 1), (1, 2), (4, 11), (3, 9), (2, 4) })
            decoder.Add(page, [value], 0);
        Assert.Equal(PageState.Contradicted, decoder.State);
        Assert.Null(Read(decoder, 0));

        decoder.Reset();
        foreach ((int page, byte value) in new (int, byte)[] { (0, 1), (1, 2), (4, 11), (2, 4) })
            decoder.Add(page, [value], 0);
        Assert.Equal(PageState.Complete, decoder.State);
        Assert.Equal([8], Read(decoder, 3));
    }

    [Theory]
    [InlineData(0, new byte[] { 0, 0 }, new short[0], 1)]
    [InlineData(2, new byte[] { 1, 1 }, new short[] { 0, 1 }, 1)]
    [InlineData(1, new byte[] { 1, 1 }, new short[] { 0 }, 1)]
    [InlineData(1, new byte[] { 1, 1 }, new short[] { 0, 1 }, 1)]
    [InlineData(1, new byte[] { 1, 1 }, new short[] { 0, -1 }, 1)]
    [InlineData(2, new byte[] { 2, 0, 0 }, new short[] { 1, 1 }, 1)]
    [InlineData(1, new byte[] { 1, 1 }, new short[] { 0, 0 }, 0)]
    public void ABadMatrixIsRefused(int checks, byte[] weights, short[] pageChecks, int bytes) =>
        Assert.Throws<ArgumentException>(() => new PageDecoder(checks, weights, pageChecks, bytes));

    [Fact]
    public void ARefusedRequestAddsNoPageAndRandomOnesNeverFault()
    {
        using Device device = Tool.Open("sim");
        device.Execute(PageRequests.Configure(PageJobs.Almanac, Hamming, 13));
        Assert.Equal(
            Status.BadArgument, device.Send(PageRequests.Add([new(0, new byte[13]), new(7, new byte[13])])).Status);
        Assert.Equal(Status.BadLength, device.Send(PageRequests.Add([new(0, new byte[12])])).Status);
        Assert.Equal(Status.BadArgument, device.Send(PageRequests.Read(5, 3)).Status);
        Assert.Equal(new byte[]?[7], PageRequests.ReadPages(device.Send(PageRequests.Read(0, 7)), 13));
        Assert.Equal(0, device.Execute(PageRequests.Install(2000)).ReadByte());

        var random = new SeededRandom(1);
        for (int round = 0; round < 500; round++)
        {
            device.Execute(PageRequests.Reset);
            device.Execute(PageRequests.Add(random.Distinct(4, 7).Select(page => new Arrival(page, random.Bytes(13)))));
            Assert.InRange(device.Execute(PageRequests.Install(random.Next(65536))).ReadByte(), 0, 1);
            Answer answer =
                device.Send(new Request(Command.Run, [(byte)random.Next(21), .. random.Bytes(random.Next(17))]));
            Assert.Contains(answer.Status, new[] { Status.Ok, Status.BadLength, Status.BadArgument });
        }
    }

    [Theory]
    [InlineData("sim", "yuma/almanac.yuma-2019-11-29.txt", "2019-11-30T12:00:00", "--burst 4 --satellites 3")]
    [InlineData("qemu", "sem/almanac.sem.week0843.061440.txt", "2015-10-18T12:00:00", "--seed 1")]
    public void ARealAlmanacOffALossyCarouselGivesTheSameSky(string target, string file, string time, string channel)
    {
        string[] query =
            [Checkout.SharedData($"almanac/{file}"), "--at", time, "--site", "52.22,4.42,10", "--mask", "-90"];
        JsonElement[] direct = Tool.Json(["sky", .. query]);
        JsonElement[] records = Tool.Json(
            ["design", "link-layer", "almanac", .. query, "--loss", "0.4", "--target", target, .. channel.Split(' ')]);

        Assert.Equal((48, direct.Length), (records[0].Integer("pages"), records.Length - 1));
        Assert.InRange(records[0].Integer("peeled"), 20, 48);
        foreach ((JsonElement expected, JsonElement actual) in direct.Zip(records[1..]))
        {
            Assert.Equal(expected.Text("sv"), actual.Text("sv"));
            (string, double)[] tolerances = [("azimuth", 1e-3), ("elevation", 1e-3), ("doppler", 0.1)];
            foreach ((string field, double tolerance) in tolerances)
                Assert.Equal(expected.Number(field), actual.Number(field), tolerance);
        }
    }

    private static byte[]? Read(PageDecoder decoder, int page)
    {
        byte[] bytes = new byte[decoder.PageBytes];
        return decoder.TryRead(page, bytes, 0) ? bytes : null;
    }
}
