using System.Runtime.InteropServices;
using System.Text;
using GisAem.Cli;
using GisAem.Processing.Distributing;

// Messages hold letters such as Φ and Ω, which a Windows console shows only when it is told that they are UTF-8.
UTF8Encoding utf8 = new(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
    Console.OutputEncoding = utf8;

using StreamWriter output = new(Console.OpenStandardOutput(), utf8);
using StreamWriter error = new(Console.OpenStandardError(), utf8) { AutoFlush = true };
using CancellationTokenSource cancellation = new();
return Cluster.Run(error, RunCommand);

int RunCommand()
{
    using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel);
    using PosixSignalRegistration terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel);
    return CommandLine.Run(args, output, error, terminal: !Console.IsErrorRedirected, cancellation.Token);
}

// A second signal ends the process at once, which is just as safe for the workspace.
void Cancel(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}
