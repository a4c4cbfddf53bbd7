using System.Text.Json;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Clay;

/// <summary>What goes into a clay model: bores that can serve, their ratings, and what counts as clay.</summary>
public sealed class ClayInputTests : Scratch
{
    [Theory]
    [InlineData(90_000, 40, "clay", "lies within 500 m")]
    [InlineData(0, 131, "clay", "91 m above")]
    [InlineData(0, 40, "gravel", "no clay at all")]
    public void WhatWouldGiveADefaultModelIsRefused(double shift, double elevation, string clay, string message)
    {
        ClaySurvey.ImportModels(this);
        ClaySurvey.ImportBores(this, shift, elevation, clay);

        Assert.Contains(message, Refused(ClaySurvey.Command));
    }

    [Fact]
    public void AnUnknownRockCodeIsNamed()
    {
        JsonElement unknown = RateTwoBores().GetProperty("unknown_codes");

        Assert.Equal(["zq"], unknown.EnumerateArray().Select(code => code.GetString()));
    }

    [Fact]
    public void AWellDocumentedBoreIsTrustedMore()
    {
        RateTwoBores();

        Assert.Equal([0.1, 0.5], Table("rated")["uncertainty"]);
    }

    [Fact]
    public void EditedClayRulesOutliveARerun()
    {
        RateTwoBores();
        Sql("UPDATE rated_clay SET clay = 0.5 WHERE lithology IN ('di', 'zq')");

        Run("rate-boreholes --input rated --output again");

        Assert.Equal([0.5, 1, 0.5], Table("again_clay")["clay"]);
    }

    [Fact]
    public void AUsersScoresChangeTheRating()
    {
        RateTwoBores();

        Run(
            "rate-boreholes --input rated --output again --scores",
            Write("s.csv", "criterion,code,points\ndriller,ås,-2\n")
        );

        Assert.Equal([1, 4], Table("rated")["quality"]);
        Assert.Equal([2, 4], Table("again")["quality"]);
    }

    private JsonElement RateTwoBores()
    {
        this.WriteLines(
            "BOREHOLE.csv",
            "BOREHOLENO,XUTM32EUREF89,YUTM32EUREF89,PURPOSE,LOCATMETHO,ELEVAMETHO,DRILLER,NUMOFSAMPL",
            "1.1,570000,6200000,U,DG,P,Ås,20",
            "1.2,570100,6200000,H,O,S,,"
        );
        this.WriteLines(
            "LITHSAMP.csv",
            "BOREHOLENO,TOP,BOTTOM,ROCKSYMBOL",
            "1.1,0,10,ml",
            "1.1,10,20,zq",
            "1.2,0,30,di"
        );
        Run("import-boreholes", Folder);
        return Run("rate-boreholes --boreholes boreholes");
    }
}
