using System.Text;
using System.Text.Json;
using EegMl.Core;
using EegMl.Onnx;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Transforms;

namespace EegMl.Features;

/// <summary>
/// Bumps in a saved model. ML.NET saves only the name of a custom mapping, so a small graph before it supplies the
/// settings as a column. Loading finds this class by that name, and so needs this assembly.
/// </summary>
[CustomMappingFactoryAttribute(Contract)]
internal sealed class BumpMapping : CustomMappingFactory<BumpMapping.Input, BumpMapping.Output>
{
    private const string Contract = "EegMl.Bumps";
    private const int FormatVersion = 1;
    private const string WindowColumn = "eegml.bumps.window";
    private const string SettingsColumn = "eegml.bumps.settings";
    private const string ResultColumn = "eegml.bumps.result";

    // A model is loaded once and may then score on several threads.
    private Loaded? loaded;

    /// <summary>
    /// ML.NET's own steps that replace a column of windows by their features, as a vector of unstated size.
    /// </summary>
    public static ITransformer Steps(FittedBumps bumps, OnnxContext onnx, IDataView data, string column)
    {
        var shape = bumps.Shape;
        var graph = new Graph();
        var ml = onnx.Context;
        var settings = new Settings(FormatVersion, StageText.Format(bumps.Options, all: true), shape, bumps.Columns);
        float[] bytes = [.. JsonSerializer.SerializeToUtf8Bytes(settings).Select(value => (float)value)];
        graph.RowOutput(WindowColumn, graph.Input(column, shape.Size), shape.Size);
        graph.RowOutput(SettingsColumn, graph.Constant(bytes, bytes.Length), bytes.Length);
        var supply = onnx.Apply(graph.ToBytes(), data, [column], [WindowColumn, SettingsColumn]);
        return supply.Append(ml.Transforms.CustomMapping(new BumpMapping().GetMapping(), Contract)
            .Append(ml.Transforms.CopyColumns(column, ResultColumn))
            .Append(ml.Transforms.DropColumns(WindowColumn, SettingsColumn, ResultColumn))
            .Fit(supply.Transform(data)));
    }

    public override Action<Input, Output> GetMapping() => Map;

    /// <summary>The stage that saved settings describe.</summary>
    internal static FittedBumps Read(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            var version = document.RootElement.GetProperty(nameof(Settings.FormatVersion)).GetInt32();
            FormatVersions.Check("The model's bumps stage", version, FormatVersion);
            var settings = document.Deserialize<Settings>()!;
            return new FittedBumps(
                StageText.Parse(settings.Options, [new Bumps()], "feature").Stage, settings.Shape, settings.Columns);
        }
        catch (Exception error) when (error is not BadInputException)
        {
            throw new BadInputException(
                "The settings of the model's bumps stage are damaged. "
                + "Copy the model again, or write it anew with eegml export.",
                error);
        }
    }

    private void Map(Input input, Output output)
    {
        if (loaded is not { } stage || !stage.Settings.AsSpan().SequenceEqual(input.Settings))
        {
            var json = Encoding.UTF8.GetString([.. input.Settings.Select(value => (byte)value)]);
            stage = new Loaded([.. input.Settings], Read(json));
            loaded = stage;
        }

        var shape = stage.Bumps.Shape;
        output.Features = stage.Bumps.Transform(WindowSet.Of(shape, new Matrix(1, shape.Size, input.Window))).Data;
    }

    internal sealed class Input
    {
        [ColumnName(WindowColumn)]
        public float[] Window { get; set; } = [];

        [ColumnName(SettingsColumn)]
        public float[] Settings { get; set; } = [];
    }

    internal sealed class Output
    {
        [ColumnName(ResultColumn)]
        public float[] Features { get; set; } = [];
    }

    private sealed record Settings(int FormatVersion, string Options, WindowShape Shape, int[] Columns);

    private sealed record Loaded(float[] Settings, FittedBumps Bumps);
}
