using System.Globalization;
using System.Net.Sockets;
using Apsis.Host.Input;

namespace Apsis.Host.Devices.Targets;

/// <summary>A board's UART behind a raw TCP bridge, such as ser2net or an emulator's socket.</summary>
internal sealed class TcpTarget() : Target("tcp", "HOST:PORT")
{
    public override Device Open(string address, CancellationToken cancellation)
    {
        int colon = address.LastIndexOf(':');
        if (colon < 1 || !ushort.TryParse(address[(colon + 1)..], CultureInfo.InvariantCulture, out ushort port))
            throw new InputException($"{InputException.Quote(address)} is not HOST:PORT, such as localhost:4000");
        return RemoteBoard.Connect(new TcpLine(address[..colon].Trim('[', ']'), port), address, cancellation);
    }

    private sealed class TcpLine(string host, int port) : Line
    {
        private static readonly TimeSpan ConnectTime = TimeSpan.FromSeconds(5);
        private TcpClient _client = new();

        public override void Write(byte[] bytes, int count) => Stream.Write(bytes, 0, count);

        public override int Read(byte[] buffer, TimeSpan timeout)
        {
            if (!_client.Client.Poll(timeout, SelectMode.SelectRead))
                return 0;
            int count = Stream.Read(buffer);
            return count > 0 ? count : throw new IOException("the connection was closed");
        }

        public override void Reconnect()
        {
            _client.Dispose();
            _client = new TcpClient { NoDelay = true, SendTimeout = (int)ConnectTime.TotalMilliseconds };
            try
            {
                _client.ConnectAsync(host, port).WaitAsync(ConnectTime).GetAwaiter().GetResult();
            }
            catch (Exception error) when (error is SocketException or TimeoutException or ArgumentException)
            {
                throw new IOException($"cannot connect: {error.Message}");
            }
        }

        public override void Dispose()
        {
            _client.Dispose();
            base.Dispose();
        }

        private NetworkStream Stream =>
            _client.Connected ? _client.GetStream() : throw new IOException("not connected");
    }
}
