using System;
using System.Collections.Generic;
using System.Net;
using System.Net.Sockets;
using System.Threading;
using Antmicro.Migrant;
using Antmicro.Renode.Backends.Terminals;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;

namespace Antmicro.Renode.Peripherals.Apsis
{
    public static class LoopbackTerminalExtensions
    {
        /// <param name="port">0 takes any free port; the terminal's <c>Port</c> tells which.</param>
        public static void CreateLoopbackTerminal(this Emulation emulation, int port, string name) =>
            emulation.ExternalsManager.AddExternal(new LoopbackTerminal(port), name);
    }

    /// <summary>
    /// A UART's raw bytes on 127.0.0.1, one client at a time. Renode's own listens on every interface.
    /// </summary>
    /// <remarks>What the board sends while nobody is connected is lost, as on an unplugged cable.</remarks>
    [Transient]
    public sealed class LoopbackTerminal : BackendTerminal, IDisposable
    {
        private readonly Socket _listener;
        private readonly List<byte> _unsent = new List<byte>();
        private Socket _client;
        private bool _disposed;

        public LoopbackTerminal(int port)
        {
            _listener = Listen(port);
            new Thread(AcceptClients) { IsBackground = true, Name = "Loopback terminal input" }.Start();
            new Thread(SendOutput) { IsBackground = true, Name = "Loopback terminal output" }.Start();
        }

        public int Port => ((IPEndPoint)_listener.LocalEndPoint).Port;

        public override void WriteChar(byte value)
        {
            lock (_unsent)
            {
                if (_client == null)
                    return;
                _unsent.Add(value);
                Monitor.Pulse(_unsent);
            }
        }

        public void Dispose()
        {
            lock (_unsent)
            {
                _disposed = true;
                _client?.Dispose();
                Monitor.Pulse(_unsent);
            }

            _listener.Dispose();
        }

        internal static Socket Listen(int port)
        {
            var listener = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                listener.Bind(new IPEndPoint(IPAddress.Loopback, port));
                listener.Listen(1);
                return listener;
            }
            catch (Exception error) when (error is SocketException || error is ArgumentException)
            {
                listener.Dispose();
                throw new RecoverableException($"Cannot listen on 127.0.0.1:{port}: {error.Message}");
            }
        }

        private static bool IsClosed(Exception error) => error is SocketException || error is ObjectDisposedException;

        private void AcceptClients()
        {
            while (!Volatile.Read(ref _disposed))
            {
                try
                {
                    using (Socket client = _listener.Accept())
                        Serve(client);
                }
                catch (Exception error) when (IsClosed(error))
                {
                    // The client left, or the emulation was cleared.
                }

                lock (_unsent)
                {
                    _client = null;
                    _unsent.Clear();
                }
            }
        }

        private void Serve(Socket client)
        {
            client.NoDelay = true;
            lock (_unsent)
                _client = client;

            var received = new byte[4096];
            for (int count; (count = client.Receive(received)) > 0;)
            {
                for (int i = 0; i < count; i++)
                    CallCharReceived(received[i]);
            }
        }

        // On a thread of its own, so that a slow client never stalls the processor.
        private void SendOutput()
        {
            while (true)
            {
                Socket client;
                byte[] bytes;
                lock (_unsent)
                {
                    while (_unsent.Count == 0 && !_disposed)
                        Monitor.Wait(_unsent);
                    if (_disposed)
                        return;
                    client = _client;
                    bytes = _unsent.ToArray();
                    _unsent.Clear();
                }

                try
                {
                    client.Send(bytes);
                }
                catch (Exception error) when (IsClosed(error))
                {
                    // AcceptClients sees it too, and waits for the next client.
                }
            }
        }
    }
}
