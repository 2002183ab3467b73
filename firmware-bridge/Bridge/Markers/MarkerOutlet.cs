using System.Collections.Concurrent;
using Polly;

namespace ScreeningKiosk.Bridge.Markers;

/// <summary>Feeds one receiver from a thread of its own, so that a slow or dead one never stalls a trial.</summary>
internal sealed class MarkerOutlet(IMarkerLink link) : IDisposable
{
    private const int Capacity = 256;
    private const int IdleMs = 50;

    private readonly BlockingCollection<(TaskEvent Marker, double HostMs)> queue = new(Capacity);
    private readonly CancellationTokenSource closing = new();
    private volatile string? problem = $"{link.Name} is not connected yet.";
    private volatile bool recording;
    private Task running = Task.CompletedTask;
    private long dropped;

    public string? Problem => problem;

    public long Dropped => Interlocked.Read(ref dropped);

    public void Start() => running = Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning);

    public void SetRecording(bool isOn) => recording = isOn;

    /// <summary>While the receiver is down its recording is too, so a marker is counted and dropped, not kept for later.</summary>
    public void Send(TaskEvent marker, double hostMs)
    {
        if (problem is not null || !queue.TryAdd((marker, hostMs)))
        {
            Interlocked.Increment(ref dropped);
        }
    }

    public void Dispose()
    {
        closing.Cancel();
        if (running.Wait(TimeSpan.FromSeconds(3)))
        {
            closing.Dispose();
            queue.Dispose();
        }
    }

    private void Run()
    {
        ResiliencePipeline reconnection = Reconnection.Pipeline(Fail, () => { });
        while (!closing.IsCancellationRequested)
        {
            try
            {
                reconnection.Execute(Connect, closing.Token);
                problem = null;
                Feed();
            }
            catch (Exception error)
            {
                Fail(error);
            }
        }

        link.Dispose();
    }

    private void Connect(CancellationToken cancel)
    {
        link.Close();
        link.Open(cancel);
    }

    private void Feed()
    {
        for (bool isOn = false; !closing.IsCancellationRequested || queue.Count > 0 || isOn != recording; )
        {
            bool hasMarker = queue.TryTake(out (TaskEvent Marker, double HostMs) next, IdleMs);
            try
            {
                // A session's last markers go out before its recording ends.
                if (isOn != recording && (!isOn || !hasMarker))
                {
                    link.SetRecording(isOn = !isOn);
                }

                if (hasMarker)
                {
                    link.Send(next.Marker, next.HostMs);
                }
            }
            catch when (hasMarker)
            {
                Interlocked.Increment(ref dropped);
                throw;
            }
        }
    }

    private void Fail(Exception error)
    {
        problem =
            error is StationException
                ? error.Message
                : $"{link.Name} cannot be reached ({error.Message.TrimEnd('.')}). Check its program and the network.";
        while (queue.TryTake(out _))
        {
            Interlocked.Increment(ref dropped);
        }
    }
}
