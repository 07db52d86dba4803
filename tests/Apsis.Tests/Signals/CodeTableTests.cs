using System.Text;
using Apsis.Host;
using Apsis.Host.Input;
using Apsis.Host.Signals;

namespace Apsis.Tests.Signals;

public class CodeTableTests
{
    [Fact]
    public void AnyTableSurvivesWritingAndNoCutOneIsMisread()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 200; trial++)
        {
            int length = random.Next(1, 70);
            var table = new CodeTable(random.Distinct(random.Next(1, 5), 300)
                .Select(prn => new Code(prn, Chips.Unpack(random.Bytes(9), length))));
            var text = new StringWriter();
            CodeTableFile.Write(text, table, "two\nlines");
            string whole = text.ToString().TrimEnd();

            Assert.Equal(Describe(table), Describe(Read(whole)));
            Assert.Throws<InputException>(() => Read(whole[..random.Next(whole.Length)]));
        }
    }

    [Theory]
    [InlineData("# Apsis code table version 1 with 1 codes\nprn,length,chips_hex\n7,10,0x0D4\n", "7:0000110101")]
    [InlineData("PRN;Chips_Hex\r\n7;0d 4e\r\n", "7:0000110101001110")]
    [InlineData("index,chips_hex\n2,E\n", "2:1110")]
    [InlineData("length,chips_hex\n4,E0\n4,10\n", "1:1110 2:0001")]
    public void TablesAreReadAsPeopleWriteThem(string text, string codes) => Assert.Equal(codes, Describe(Read(text)));

    [Theory]
    [InlineData("# Apsis code table version 2\nprn,chips_hex\n1,E\n", "line 1: version 2 is not one")]
    [InlineData("prn,chips_hex\n1,E\n1,F\n", "line 3: PRN 1 appears twice")]
    [InlineData("prn,chips_hex\n1,EE\n2,F\n", "line 3: 4 chips, where the first code has 8")]
    [InlineData("prn,chips_hex\n1,4.00E+01\n", "line 2: chips_hex '4.00E+01' is not hexadecimal")]
    [InlineData("prn,length,chips_hex\n1,10,035\n", "line 2: bits are set after the last chip")]
    [InlineData("prn,length,chips_hex\n1,20,4D4E\n", "line 2: 4 hex digits, where 20 chips take 5")]
    [InlineData("prn,chips_hex\n1,\n", "line 2: a code has 1 to")]
    [InlineData("prn,chips_hex\n", "no codes")]
    public void WhatIsWrongIsNamedWithItsLine(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text)).Message, StringComparison.Ordinal);

    private static CodeTable Read(string text) =>
        CodeTableFile.Read("codes", TextFile.Lines("codes", Encoding.UTF8.GetBytes(text)));

    private static string Describe(CodeTable table) =>
        string.Join(' ', table.Codes.Select(code => $"{code.Prn}:{Chips.ToText(code.Chips)}"));
}
