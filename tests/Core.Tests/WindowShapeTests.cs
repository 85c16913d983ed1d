namespace EegMl.Core.Tests;

public class WindowShapeTests
{
    [Fact]
    public void Shapes_are_equal_by_their_electrodes_in_order()
    {
        WindowShape[] shapes = [new(["O1", "O2"], 160, 320), new(["O1", "O2"], 160, 320), new(["O2", "O1"], 160, 320)];

        Assert.Equal(["320 samples at 160 Hz of O1, O2", "320 samples at 160 Hz of O2, O1"], shapes.Distinct().Select(shape => shape.ToString()));
    }
}
