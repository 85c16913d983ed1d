using System.Globalization;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using System.Text;
using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// Writes EDF+ with annotations, in microvolts, anonymous and undated so that equal recordings give equal bytes.
/// </summary>
internal static class EdfWriter
{
    // A symmetric range keeps zero exact.
    private const int DigitalMax = short.MaxValue;

    /// <summary>
    /// Writes an unbroken recording of finite values. Where no record size divides its length, the last record is
    /// padded with zeros.
    /// </summary>
    public static void Write(string path, Recording recording)
    {
        if (recording.Breaks.Count > 0 || recording.Length == 0
            || !recording.Samples.All(channel => TensorPrimitives.IsFiniteAll<float>(channel)))
        {
            throw new ArgumentException(
                "Only an unbroken recording of finite values can be written as EDF.", nameof(recording));
        }

        var perRecord = SamplesPerRecord(recording);
        var records = (recording.Length + perRecord - 1) / perRecord;
        var seconds = perRecord / recording.RateHz;
        var lists = AnnotationLists(recording, records, seconds);
        var annotationSamples = (lists.Max(list => list.Length) / 2) + 1;
        var ranges = recording.Channels.Select((channel, i) => PhysicalMax(channel, recording.Samples[i])).ToArray();
        AtomicFile.Write(path, stream =>
        {
            stream.Write(Header(recording, ranges, records, perRecord, annotationSamples));
            var record = new short[(ranges.Length * perRecord) + annotationSamples];
            var scaled = new float[perRecord];
            for (var index = 0; index < records; index++)
            {
                Array.Clear(record);
                var count = Math.Min(perRecord, recording.Length - (index * perRecord));
                for (var channel = 0; channel < ranges.Length; channel++)
                {
                    TensorPrimitives.Multiply(
                        recording.Samples[channel].AsSpan(index * perRecord, count),
                        (float)(DigitalMax / ranges[channel]), scaled);
                    for (var i = 0; i < count; i++)
                    {
                        record[(channel * perRecord) + i] = short.CreateSaturating(MathF.Round(scaled[i]));
                    }
                }

                lists[index].CopyTo(MemoryMarshal.AsBytes(record.AsSpan(ranges.Length * perRecord)));
                stream.Write(MemoryMarshal.AsBytes(record.AsSpan()));
            }
        });
    }

    /// <summary>
    /// The largest record that divides both the recording and a whole number of seconds, if its duration fits the
    /// header's 8 characters. Otherwise those whole seconds.
    /// </summary>
    private static int SamplesPerRecord(Recording recording)
    {
        var seconds = Enumerable.Range(1, 1000)
            .FirstOrDefault(n => Math.Abs((n * recording.RateHz) - Math.Round(n * recording.RateHz)) < 1e-6, 1);
        var whole = (int)Math.Round(seconds * recording.RateHz);
        var dividing = (int)BigInteger.GreatestCommonDivisor(whole, recording.Length);
        return Decimal(dividing / recording.RateHz).Length <= 8 ? dividing : whole;
    }

    private static double PhysicalMax(Channel channel, float[] samples) =>
        channel.Type == ChannelType.Trigger
            ? DigitalMax
            : Math.Clamp(Math.Ceiling(Math.Abs(TensorPrimitives.MaxMagnitude(samples))), 1, 9_999_999);

    private static byte[][] AnnotationLists(Recording recording, int records, double seconds)
    {
        var lists = Enumerable.Range(0, records)
            .Select(record => new StringBuilder($"+{Decimal(record * seconds)}\u0014\u0014\0")).ToArray();
        foreach (var item in recording.Events)
        {
            var onset = item.OnsetSeconds;
            var duration = item.DurationSeconds;
            lists[Math.Clamp((int)(onset / seconds), 0, records - 1)]
                .Append(onset < 0 ? "" : "+").Append(Decimal(onset))
                .Append(duration > 0 ? $"\u0015{Decimal(duration)}" : "")
                .Append('\u0014').AppendJoin("", item.Label.Select(c => char.IsControl(c) ? ' ' : c))
                .Append("\u0014\0");
        }

        return [.. lists.Select(list => Encoding.UTF8.GetBytes(list.ToString()))];
    }

    private static byte[] Header(
        Recording recording, double[] ranges, int records, int perRecord, int annotationSamples)
    {
        var text = new StringBuilder();
        var count = ranges.Length + 1;
        Put(8, "0");
        Put(80, "X X X X", "Startdate X X X X");
        Put(8, "01.01.85", "00.00.00", Decimal((count + 1) * EdfHeader.BlockBytes));
        Put(44, "EDF+C");
        Put(8, Decimal(records), Decimal(perRecord / recording.RateHz));
        Put(4, Decimal(count));
        Put(16, [.. recording.Channels.Select(channel => channel.Label), "EDF Annotations"]);
        Put(80, Enumerable.Repeat("", count));
        Put(8, [.. recording.Channels.Select(channel => channel.Type == ChannelType.Trigger ? "" : "uV"), ""]);
        Put(8, [.. ranges.Select(range => Decimal(-range)), "-1", .. ranges.Select(Decimal), "1"]);
        Put(8, [.. ranges.Select(_ => Decimal(-DigitalMax)), "-32768"]);
        Put(8, Enumerable.Repeat(Decimal(DigitalMax), count));
        Put(80, Enumerable.Repeat("", count));
        Put(8, [.. ranges.Select(_ => Decimal(perRecord)), Decimal(annotationSamples)]);
        Put(32, Enumerable.Repeat("", count));
        return Encoding.Latin1.GetBytes(text.ToString());

        void Put(int width, params IEnumerable<string> fields) =>
            text.AppendJoin("", fields.Select(field => field.PadRight(width)[..width]));
    }

    private static string Decimal(double value) => value.ToString("0.#########", CultureInfo.InvariantCulture);
}
