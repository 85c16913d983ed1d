using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.AutoML;

/// <summary>
/// Keeps the networks of an unfinished search on disk, so that a resumed run, or the process that hands out Slurm
/// jobs, need not train them again. It is only a cache: what cannot be written or read is trained anew.
/// </summary>
internal sealed class NetworkCheckpoints(string folder, int search)
{
    private static readonly JsonSerializerOptions Json =
        new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    public TrainedNetwork Get(string key, Func<TrainedNetwork> train)
    {
        var name = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{search} {key}")))[..32];
        var path = Path.Combine(folder, name + ".json");
        return Read(path) ?? Write(path, train());
    }

    private static TrainedNetwork? Read(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            return JsonSerializer.Deserialize<TrainedNetwork>(file, Json);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }

    private TrainedNetwork Write(string path, TrainedNetwork network)
    {
        try
        {
            Directory.CreateDirectory(folder);
            AtomicFile.Write(path, file => JsonSerializer.Serialize(file, network, Json));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or BadInputException)
        {
            // The run's own files report a full disk.
        }

        return network;
    }
}
