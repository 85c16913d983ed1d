using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace EegMl.Testing;

/// <summary>A web server on this machine that publishes some files with their checksums, and misbehaves on request.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Dictionary<string, byte[]> files;

    public LoopbackServer(Dictionary<string, byte[]> published)
    {
        var sums = string.Concat(published.Select(file => $"{Convert.ToHexStringLower(SHA256.HashData(file.Value))} {file.Key}\n"));
        files = new(published) { ["SHA256SUMS.txt"] = Encoding.ASCII.GetBytes(sums) };
        listener.Start();
        Root = new Uri($"http://{listener.LocalEndpoint}/");
        _ = Task.Run(Serve);
    }

    public Uri Root { get; }

    /// <summary>What to do to the next requests for EDF files: busy, cut, corrupt, silent, or no-ranges.</summary>
    public ConcurrentQueue<string> Faults { get; } = new();

    public ConcurrentQueue<(string Name, int From)> Requests { get; } = new();

    /// <summary>Further header lines of each answer.</summary>
    public string Headers { get; set; } = "";

    public ConcurrentQueue<string> HeadersReceived { get; } = new();

    public void Dispose() => listener.Dispose();

    private async Task Serve()
    {
        while (true)
        {
            _ = Answer(await listener.AcceptTcpClientAsync());
        }
    }

    private async Task Answer(TcpClient client)
    {
        using var connection = client;
        var stream = client.GetStream();
        using var reader = new StreamReader(stream);
        var (name, from) = ((await reader.ReadLineAsync()).Split(' ')[1][1..], 0);
        while (await reader.ReadLineAsync() is [_, ..] line)
        {
            HeadersReceived.Enqueue(line);
            from = line.StartsWith("Range:", StringComparison.Ordinal) ? int.Parse(line.Split('=', '-')[1], CultureInfo.InvariantCulture) : from;
        }

        Requests.Enqueue((name, from));
        var fault = name.EndsWith(".edf", StringComparison.Ordinal) && Faults.TryDequeue(out var next) ? next : "";
        if (fault == "silent")
        {
            await reader.ReadToEndAsync();
            return;
        }

        from = fault == "no-ranges" ? 0 : from;
        var status = fault == "busy" ? 503 : !files.TryGetValue(name, out var whole) ? 404 : from >= whole.Length ? 416 : from > 0 ? 206 : 200;
        var body = status > 206 ? [] : fault == "corrupt" ? new byte[files[name].Length - from] : files[name][from..];
        var head = $"HTTP/1.1 {status} Status\r\n{Headers}Content-Length: {body.Length}\r\nConnection: close\r\n\r\n";
        await stream.WriteAsync(Encoding.ASCII.GetBytes(head));
        await stream.WriteAsync(fault == "cut" ? body[..(body.Length / 2)] : body);
    }
}
