namespace JmaFast.Sources;

/// <summary>Runs the parts of a source side by side.</summary>
internal static class SourceJobs
{
    /// <summary>
    /// Runs jobs until all have ended. If one throws, the others are stopped, and its exception comes out rather than
    /// their cancellations.
    /// </summary>
    public static async Task RunTogetherAsync(IEnumerable<Func<CancellationToken, Task>> jobs, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        await Task.WhenAll(jobs.Select(job => Task.Run(() => RunOneAsync(job), CancellationToken.None))).ConfigureAwait(false);

        async Task RunOneAsync(Func<CancellationToken, Task> job)
        {
            try
            {
                await job(stop.Token).ConfigureAwait(false);
            }
            catch
            {
                await stop.CancelAsync().ConfigureAwait(false);
                throw;
            }
        }
    }

    /// <summary>
    /// Runs a job that fills a queue, and a worker for each lane of it. If the job fails, the workers empty the queue
    /// before its exception comes out.
    /// </summary>
    /// <param name="receive">Fills the queue until it is cancelled or fails.</param>
    /// <param name="lanes">The lanes.</param>
    /// <param name="deliver">
    /// Works one lane. Its first token says that nothing more will come, and its second that it must stop now.
    /// </param>
    /// <param name="cancellation">Stops them all.</param>
    public static async Task ReceiveAndDeliverAsync(
        Func<CancellationToken, Task> receive,
        Lane[] lanes,
        Func<Lane, CancellationToken, CancellationToken, Task> deliver,
        CancellationToken cancellation)
    {
        using var noMoreComes = new CancellationTokenSource();
        Task receiving = Task.CompletedTask;
        await RunTogetherAsync(
            [ReceiveAsync, .. lanes.Select(lane => (Func<CancellationToken, Task>)(stop => DeliverAsync(lane, stop)))],
            cancellation).ConfigureAwait(false);
        await receiving.ConfigureAwait(false);

        async Task ReceiveAsync(CancellationToken stop)
        {
            receiving = receive(stop);
            await receiving.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await noMoreComes.CancelAsync().ConfigureAwait(false);
        }

        async Task DeliverAsync(Lane lane, CancellationToken stop)
        {
            try
            {
                await deliver(lane, noMoreComes.Token, stop).ConfigureAwait(false);
            }
            catch (OperationCanceledException exception) when (exception.CancellationToken == noMoreComes.Token)
            {
                // The lane is empty.
            }
        }
    }
}
