using System.Reflection;
using System.Threading;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Utilities;

namespace Antmicro.Renode.Peripherals.Apsis
{
    public static class LoopbackGdbServer
    {
        private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

        /// <summary>Renode's GDB server on 127.0.0.1. The processor stays halted until GDB lets it go.</summary>
        /// <remarks>
        /// The stock server listens on every interface and has no setting for that, so it is handed a socket through
        /// its private members. A Renode that has renamed them gets an error and no server.
        /// </remarks>
        public static void StartLoopbackGdbServer(this Machine machine, int port)
        {
            FieldInfo socket = typeof(SocketServerProvider).GetField("server", Private);
            MethodInfo accept = typeof(SocketServerProvider).GetMethod("ListenerThreadBody", Private);
            if (socket == null || accept == null)
                throw new RecoverableException(
                    "This Renode's GDB server cannot be kept on loopback; use Renode 1.16.1.");

            var server = new SocketServerProvider(telnetMode: false, serverName: "GDB");
            socket.SetValue(server, LoopbackTerminal.Listen(port));
            machine.StartGdbServer(server);
            new Thread(() => accept.Invoke(server, null)) { IsBackground = true, Name = "GDB listener" }.Start();
        }
    }
}
