package org.tasep.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tasep.cli.Run;
import org.tasep.model.Numbers;

/** One table, saved as people and programs really save it. */
class ParticleTableTest {
  private static final String CLEAN = "site,rate\n0,0.4\n2,0.75\n5,0.1\n";
  private static final String QUESTION = "density --ring 8 --time 3 --format json";

  @TempDir Path folder;

  static Stream<String> forms() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(",", ", "),
        CLEAN.replace(",", "   "),
        CLEAN.replace("\n", ",,\n") + ",,,\n",
        CLEAN.replace("\n", "\n\n") + "\u001a",
        "0,0.4\n2,0.75\n5,0.1\n",
        "0.4 0\n0.75 2\n0.1 5\n",
        "rate,site\n0.1,5\n0.4,0\n0.75,2\n",
        "POSITION,V\n0,.4\n2,.75\n5,.1\n",
        "x\tp\n0\t2/5\n2\t3/4\n5\t1/10\n",
        "Start Site,Hop rate (per step)\n0,0.4\n2,0.75\n5,0.1\n",
        "start_position,hopRate,name\n0,0.4,lorry\n2,0.75,\"car, red\"\n5,0.1,\n",
        "particle,p,site,rate\n1,7,0,0.4\n2,8,2,0.75\n3,9,5,0.1\n",
        "Cars on the ring, 3 in all\n\nL,8\n" + CLEAN,
        "Run 3\n0 0.4\n2 0.75\n5 0.1\n",
        "# site and rate of each car\n# 8 3\n0 0.4  # slow\n2 0.75\n% note\n5 0.1\n",
        CLEAN + "\nSource: our own survey\n",
        "site;rate\n0;0,4\n2;0,75\n5;0,1\n",
        "sep=;\nsite;rate\n0;0,400\n2;0,750\n5;0,100\n",
        "0 0,4\n2 0,75\n5 0,1\n",
        "\"site\",\"rate\"\n\"0\",\"0,4\"\n\"2\",\"0,75\"\n\"5\",\"0,1\"\n",
        "site,rate\n0,40%\n2,75%\n5,10%\n",
        "site;rate\n0;40,0\u00a0%\n2;75 %\n5;10 %\n",
        "site  rate (%)\n0  40\n2  75\n5  10\n",
        "0.000000000000000000e+00 4.000000000000000222e-01\n2.000000000000000000e+00 7.500000000000000000e-01\n"
            + "5.000000000000000000e+00 1.000000000000000056e-01\n",
        "# rate,site\n4.000000000000000222e-01,0.000000000000000000e+00\n7.500000000000000000e-01,2.000000000000000000e+00\n"
            + "1.000000000000000056e-01,5.000000000000000000e+00\n",
        "0.000 0.400\n2.000 0.750\n5.000 0.100\n",
        "0 0.40000000000000002\n2 0.75\n5 0.10000000000000001\n",
        ",site,rate\n0,0,0.4\n1,2,0.75\n2,5,0.1\n",
        ",Unnamed: 0,site,rate\n0,0,0,0.4\n1,1,2,0.75\n2,2,5,0.1\n",
        ",0,1\n0,0.0,0.4\n1,2.0,0.75\n2,5.0,0.1\n",
        "0,1\n0.0,0.4\n2.0,0.75\n5.0,0.1\n",
        "0,0,0.4\n1,2,0.75\n2,5,0.1\n",
        "   site  rate\n0     0  0.40\n1     2  0.75\n2     5  0.10\n\n[3 rows x 2 columns]\n",
        "\"site\" \"rate\"\n\"1\" 0 0.4\n\"2\" 2 0.75\n\"3\" 5 0.1\n",
        "| site | rate |\n|---:|---:|\n| 0 | 0.4 |\n| 2 | 0.75 |\n| 5 | 0.1 |\n",
        "site,0,2,5\nrate,0.4,0.75,0.1\n",
        "0 2 5\n0.4 0.75 0.1\n",
        "site,rate,note\n0,0.4,\"two\nlines\"\n2,0.75,\n5,0.1,\n",
        "site,rate\n0,0.4\nsite,rate\n2,0.75\n5,0.1\n",
        "Platz;Gr\u00f6\u00dfe\n0;0,4\n2;0,75\n5;0,1\n");
  }

  @ParameterizedTest(name = "form {index}")
  @MethodSource("forms")
  void eachFormGivesTheResultOfTheCleanFile(String text) throws IOException {
    assertReadsClean(text.getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "UTF-32BE,false",
    "windows-1252,false",
    "windows-1251,false",
    "Shift_JIS,false"
  })
  void eachEncodingGivesTheResultOfTheCleanFile(String encoding, boolean marked)
      throws IOException {
    assertReadsClean(
        ((marked ? "\ufeff" : "")
                + "Stra\u00dfe \u0414\u043e\u0440\u043e\u0433\u0430 \u9053\r\n"
                + CLEAN)
            .getBytes(Charset.forName(encoding)));
  }

  private void assertReadsClean(byte[] content) throws IOException {
    assertThat(
            Run.of(QUESTION + " --particles", Files.write(folder.resolve("cars.txt"), content))
                .succeeds()
                .out())
        .isEqualTo(Run.of(QUESTION + " --start 0,2,5 --rates 0.4,0.75,0.1").succeeds().out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "site,rate/0,0.4/2,/5,0.1|line 3 has no rate",
        "site,rate/0,0.4/5,n.a.|line 3 has 'n.a.'",
        "site,rate/0,0.4/,0.3|line 3 has no site",
        "site,rate/0,0.4/2,missing|line 3 has 'missing'",
        "0,O.4/2,0.75/5,0.1|line 1 has 'O.4'",
        "site,rate/0,0.4/0,0.5|line 3 repeats site 0 of line 2",
        "site,rate/0.5,0.4|line 2 has '0.5' for its site",
        "site,rate/0,0,4/2,0,75|line 2",
        "site;rate/1,000;1/2,000;1|line 2 has '1,000'",
        "0 1/1 0/|could each be the sites",
        "3 7 0.5/4 9 0.2/8 1 0.3|line 1 has 3 numbers",
        "site,position,rate/0,1,0.5|line 1 has both",
        "site,rate/0,0.4/2;0.75/5,0.1|line 3",
        "site,rate|no line with a site and a rate"
      })
  void aFileThatCannotBeReadForCertainNamesItsLine(String lines, String words) throws IOException {
    Run.of(
            "density --line --time 1 --particles",
            Files.writeString(folder.resolve("cars.csv"), lines.replace('/', '\n')))
        .isRefused(2, "--particles", words);
  }

  @Test
  void thousandsMarksAreToldFromDecimalMarks() {
    assertThat(ParticleTable.parse("a", "site;rate\n1.200;0,5\n12.000;0,25\n", true).sites())
        .containsExactly(1200L, 12_000L);
    assertThat(
            ParticleTable.parse("a", "site\trate\n1,200\t0.5\n1\u202f300\t1.250\n", false).rates())
        .containsExactly(BigFraction.of(1, 2), BigFraction.of(5, 4));
  }

  @Test
  void digitsThatNoDoubleHasAreKept() {
    assertThat(ParticleTable.parse("a", "0 0.40000000000000000001\n", true).rates())
        .containsExactly(Numbers.parse("rate", "0.40000000000000000001"));
  }
}
