package org.hydrosoft.host.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.Charset;
import java.util.List;
import org.hydrosoft.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvReaderTest {
    private static final List<String> COLUMNS = List.of("x", "fz");
    private static final CsvReader READER = CsvReader.of(COLUMNS).withHeaderOptional();

    private static void assertRight(byte[] content) {
        assertThat(READER.read(content, "t.csv").select(COLUMNS))
                .containsExactly(new double[] {0.5, -2, 0.001, 4}, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,fz\n0.5,-2\n1e-3,4",
                "x,fz\r0.5,-2\r1e-3,4\r",
                "sep=;\r\nx;fz\r\n0,5;-2\r\n1,0E-03;4\r\n",
                "x\tfz\n0,5\t\u22122\n0,001\t4\n",
                "\"x\",\"fz\"\n\"0,5\",\"-2\"\n\"0,001\",\"4\"\n",
                "Run 7, x axis\n\n F_z , X \n-2 , .5\n,\n\n4,\u00A00.001\n,,\n",
                ",note,x,fz,\n0,\"a, b\",0.5,-2,\n# paused\n1,,0.001,4,\n",
                "# x fz\n0.5  -2\n0.001\t4\n",
                "# x,fz\n0.5,-2\n0.001,4\n",
                "x (mm),Fz [kN]\n500,-0.002\n1,0.004\n",
                "0.5,-2\n0.001,4\n",
                "x,fz\n[mm],N\n500,-2\n1,4\n",
                "x;fz\n0,5;-2\n#9;9\n1.0e-3;4\n",
            })
    void readsEveryDialectAlike(String text) {
        assertRight(text.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16BE,false", "UTF-32BE,true", "windows-1252,false"
    })
    void readsEveryEncodingAlike(String charset, boolean marked) {
        assertRight(
                ((marked ? "\uFEFF" : "") + "x,fz,\u00B0C\n0.5,-2,1\n0.001,4,1\n").getBytes(Charset.forName(charset)));
    }

    @Test
    void findsOptionalColumnsAndAliases() {
        Table table = CsvReader.of(List.of("fz"))
                .withOptional(List.of("t", "fx"))
                .withAliases("t", "time")
                .read("Time,fz\r\n\r\n3,4\r\n".getBytes(UTF_8), "t.csv");
        assertThat(table.column("t")).containsExactly(3);
        assertThat(table.has("fx")).isFalse();
        assertThat(table.error(0, "cause")).hasMessage("t.csv:3: cause");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ':', quoteCharacter = '"', textBlock = """
            ""                    : 1 : the file is empty
            a,b/1,2               : 1 : no header row
            1,2,3                 : 1 : no header row
            title/x,fy/1,2        : 2 : has no column 'fz'
            x,fz,X/1,2,3          : 1 : column 'x' twice
            x (ft),fz/1,2         : 1 : unknown unit 'ft'
            x,fz                  : 1 : no rows
            x,fz/1,2//3           : 4 : column 'fz' has no value
            x,fz/1,NaN            : 2 : finite number, but is 'NaN'
            x,fz/1,2/#DIV!,3      : 3 : finite number, but is '#DIV!'
            x,fz/1,2f             : 2 : finite number, but is '2f'
            x,fz/0,5,2,5          : 2 : decimal commas need semicolons
            x;fz/0,5;2/1;1.234    : 3 : ambiguous
            x;fz/1.234,5;2        : 2 : '1.234,5'
            """)
    void namesLineAndCause(String text, int line, String cause) {
        assertThatThrownBy(() -> READER.read(text.replace('/', '\n').getBytes(UTF_8), "t.csv"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("t.csv:" + line + ": ")
                .hasMessageContaining(cause);
    }
}
