using System.Runtime.InteropServices;
using System.Text.Json;

namespace EegMl.Networks.Tests;

/// <summary>A tiny random MOMENT checkpoint. Reference/moment.py draws the same numbers.</summary>
internal static class Checkpoint
{
    public static IEnumerable<(string Name, int[] Shape)> Tensors =>
    [
        ("patch_embedding.value_embedding.weight", [12, 8]),
        ("patch_embedding.mask_embedding", [12]),
        ("encoder.block.0.layer.0.SelfAttention.relative_attention_bias.weight", [32, 2]),
        ("encoder.final_layer_norm.weight", [12]),
        .. Enumerable.Range(0, 2).SelectMany(block => new (string Name, int[] Shape)[]
        {
            ("0.layer_norm", [12]),
            ("0.SelfAttention.q", [8, 12]), ("0.SelfAttention.k", [8, 12]), ("0.SelfAttention.v", [8, 12]), ("0.SelfAttention.o", [12, 8]),
            ("1.layer_norm", [12]), ("1.DenseReluDense.wi_0", [20, 12]), ("1.DenseReluDense.wi_1", [20, 12]), ("1.DenseReluDense.wo", [12, 20]),
        }.Select(tensor => ($"encoder.block.{block}.layer.{tensor.Name}.weight", tensor.Shape))),
    ];

    /// <summary>Multiples of 1/64 from −1 to 1, which all three number types hold exactly. The generator is Park and Miller's.</summary>
    public static float[] Draw(string name, long count)
    {
        var state = name.Aggregate(1L, (hash, letter) => ((hash * 31) + letter) % int.MaxValue);
        return [.. Enumerable.Range(0, (int)count).Select(_ => (((state = state * 48271 % int.MaxValue) % 129) - 64) / 64f)];
    }

    public static byte[] Bytes(string type = "F32", Func<string, string> editHeader = null)
    {
        var (header, data) = (new Dictionary<string, object> { ["__metadata__"] = new { format = "pt" } }, new List<byte>());
        foreach (var (name, shape) in Tensors)
        {
            var (values, start) = (Draw(name, Node.Count(shape)), data.Count);
            var halves = Array.ConvertAll(
                values, value => type == "F16" ? BitConverter.HalfToUInt16Bits((Half)value) : (ushort)(BitConverter.SingleToUInt32Bits(value) >> 16));
            data.AddRange(type == "F32" ? MemoryMarshal.AsBytes(values.AsSpan()) : MemoryMarshal.AsBytes(halves.AsSpan()));
            header[name] = new { dtype = type, shape, data_offsets = new[] { start, data.Count } };
        }

        var json = JsonSerializer.Serialize(header);
        var text = System.Text.Encoding.UTF8.GetBytes(editHeader?.Invoke(json) ?? json);
        return [.. BitConverter.GetBytes((long)text.Length), .. text, .. data];
    }

    /// <summary>Writes it, and returns the option that names its folder.</summary>
    public static string Write(TempFolder folder, byte[] bytes = null)
    {
        folder.Write("model.safetensors", bytes ?? Bytes());
        return $"folder={Core.OptionText.Format(folder.Path)}";
    }
}
