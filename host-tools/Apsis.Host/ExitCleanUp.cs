namespace Apsis.Host;

/// <summary>Runs an action once: when disposed, or when the process ends first, as after Ctrl-C.</summary>
internal sealed class ExitCleanUp : IDisposable
{
    private Action? _action;

    public ExitCleanUp(Action action)
    {
        _action = action;
        AppDomain.CurrentDomain.ProcessExit += OnExit;
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= OnExit;
        Interlocked.Exchange(ref _action, null)?.Invoke();
    }

    private void OnExit(object? sender, EventArgs arguments) => Dispose();
}
