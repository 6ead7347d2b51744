package org.tasep.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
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
        "Platz;Rate;Gr\u00f6\u00dfe\n0;0,4;1\n2;0,75;1\n5;0,1;2\n",
        "\"site\",\"rate\"\n\"1\",0,0.4\n\"2\",2,0.75\n\"3\",5,0.1\n",
        "site,rate\n1,0,0.4\n2,2,0.75\n3,5,0.1\n",
        "\"site\" \"rate\"\n\"a\" 0 0.4\n\"b\" 2 0.75\n\"c\" 5 0.1\n",
        "\"site\" \"rate\" \"name\"\n\"1\" 0 0.4 \"a\"\n\"2\" 2 0.75 \"b\"\n\"3\" 5 0.1 \"c\"\n",
        "site rate name\n1 0 0.4 a\n2 2 0.75 b\n3 5 0.1 c\n",
        "site,rate\n0,0.4,slow\n2,0.75,fast\n5,0.1,slow\n",
        "x0,p_hop,p_brake\n0,0.4,0.6\n2,0.75,0.25\n5,0.1,0.9\n",
        "driver,site,rate\naverage,0,0.4\nMax,2,0.75\naverage,5,0.1\n",
        "Start sites and rates\n0 0.4\n2 0.75\n5 0.1\n",
        "# particle data\n0,0.4\n2,0.75\n5,0.1\n",
        "My cars\n0 0.4\n2 0.75\n5 0.1\n",
        "{{0, 0.4}, {2, 0.75},\n {5, 0.1}}\n",
        "site,rate (per cent)\n0,40\n2,75\n5,10\n",
        "# my cars\n0 0.4\n2 0.75\n5 0.1\n",
        "0 4.0D-01\n2 7.5D-01\n5 1.0d-01\n",
        "[1] 0 2\n[3] 5\n[1] 0.40 0.75 0.10\n",
        "     [,1] [,2]\n[1,]    0 0.40\n[2,]    2 0.75\n[3,]    5 0.10\n",
        "[{\"site\": 0, \"rate\": 0.4},\n {\"rate\": 0.75, \"site\": 2},\n {\"site\": 5, \"rate\": 0.1}]",
        "{\"site\":0,\"rate\":0.4}\n{\"site\":2,\"rate\":0.75}\n{\"site\":5,\"rate\":0.1}\n",
        "{\"site\": [0, 2, 5], \"rate\": [0.4, 0.75, 0.1]}",
        "{\"site\":{\"0\":0,\"1\":2,\"2\":5},\"rate\":{\"0\":0.4,\"1\":0.75,\"2\":0.1}}",
        "{\"cars\": [{\"x\": 0, \"p\": 0.4}, {\"x\": 2, \"p\": 0.75}, {\"x\": 5, \"p\": 0.1}]}",
        "# columns: id, start site, hop rate\n7 0 0.4\n3 2 0.75\n9 5 0.1\n",
        "# 1:id 2:site 3:rate\n7 0 0.4\n3 2 0.75\n9 5 0.1\n",
        "#id site rate\n7,0,0.4\n3,2,0.75\n9,5,0.1\n",
        "time,site,rate\n3,0,0.4\n3,2,0.75\n3,5,0.1\n",
        "x\u2080,rate (s\u207b\u00b9)\n0,0.4\n2,\u00be\n5,0.1\n");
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
        "site,rate|no line with a site and a rate",
        "id,position/1,0/2,3|line 1 has the columns 'id', 'position', and no name says that it is the rate",
        "# id position/1 0/2 3|--rate-column",
        "gap,rate/4,0.4/1,0.8|--site-column",
        "car id position/1 0/2 3|line 1 has the columns",
        "position,brake probability/0,0.1/3,0.1|'brake probability'",
        "position,p (braking)/0,0.1/3,0.1|--rate-column",
        "final site,rate/0,0.1/3,0.1|--site-column",
        "x,v,p/0,1,0.5/3,0,0.7|has both 'v' and 'p'",
        "site,occupied,rate/0,1,0.5/1,0,0.5|line 3 is an empty site",
        "name,site,rate/a,0,0.4/b,6,0.8/Average,3,0.6|line 4 sums up",
        "name,site,rate/Total,7,0.9/a,1,0.4/b,6,0.5|line 2 sums up",
        "name,site,rate/a,0,0.4/b,6,0.8/,3,0.6|line 4 sums up",
        "site,rate,note/0,0.4,/6,0.8,/3,0.6,mean|line 4 sums up",
        "site,rate/0,0.5/#REF!,0.3/5,0.2|line 3 has '#REF!'",
        "car,site,rate/#1,0,0.5/bus,5,0.1|line 2 may be a comment",
        "id,site,rate/1,0,0.5/2,2,0.4/Average of all cars,1,0.45|line 4 sums up",
        "site,rate/0,0.5/2,0.4/7,0.3//3,0.4|line 6 sums up",
        "site,rate (x 1e-3)/0,0.5|--rate-column",
        "0.4/0.5|for rates alone add --start",
        "time,id,site,rate/0,1,0,0.5/5,1,2,0.5|line 3 has another 'time'",
        "id,site,rate/1,0,0.5/2,3,0.5/1,2,0.5|line 4 has the same 'id'",
        "run,site,rate/1,0,0.5/2,3,0.5|tasep fit --data",
        "# t = 0/0 0.5/# t = 5/2 0.5|line 3 has 't = 5'",
        "site,state,rate/0,1,0.5/1,0,0.5/2,1,0.5|line 3 is an empty site",
        "0,1/1,0/2,1/3,1|which sites are occupied",
        "0 0 1 0/0 0 1 1|which sites are occupied",
        "site,rate/0,0.5/3,10\u00b2|line 3 has '10^2'",
        "site,rate/0,0.5/3,0\u00bd|line 3 has '0+1",
        "site;rate/0;0,5/2;1.125|line 3 has '1.125'",
        "0,1/0.5,2/0.25,5|line 1 may be a particle, or the numbers that pandas",
        "0,1/2,0.5/5,0.25|line 1 may be a particle",
        "10 2/0 0.5/4 0.25|line 1 holds the number of the rows",
        "2/0 0.5/4 0.25|line 1 holds the number of the rows",
        "site,p (dawdle)/0,0.2/4,0.1|'p (dawdle)'",
        "site,p (NaSch)/0,0.2/4,0.1|--rate-column",
        "x,v/0,1/3,0/7,1|speed at that moment",
        "position,speed/0,1/3,1|speed at that moment",
        "position,speed (mph)/0,0.5/3,0.7|speed at that moment",
        "site,rate/0,02-Jan/3,04-Jan|line 2 has '02-Jan' for its site or rate, a date",
        "site,rate/0,0.5/3,04-Jan|line 3 has '04-Jan' for its rate, a date",
        "{\"L\": 8, \"site\": [0, 2]}|no table"
      })
  void aFileThatCannotBeReadForCertainNamesItsLine(String lines, String words) throws IOException {
    Run.of("density --line --time 1 --particles", file(lines)).isRefused(2, "--particles", words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.4/0.75/0.1|--start 0,2,5",
        "0,4/0,75/0,1|--start 0,2,5",
        "rate/0,4/0,75/0,1|--start 0,2,5",
        "Hop rate (%)/40/75/10|--start 0,2,5",
        "0.4,0.75,0.1|--start 0,2,5",
        "name;rate/a;0,4/b;0,75/c;0,1|--start 0,2,5",
        "particle,rate/1,0.4/2,0.75/3,0.1/Source: our own survey|--start 0,2,5",
        "1 0.4/2 0.75/3 0.1|--start 0,2,5",
        "site,rate/1,0.4/3,0.75/4,0.1|--start 0,2,5 --rate-column rate",
        "0/2/5|--rates 0.4,0.75,0.1",
        ",0/0,0.4/1,0.75/2,0.1|--start 0,2,5",
        ",0/0,0/1,2/2,5|--rates 0.4,0.75,0.1",
        "0 2 5|--rates 0.4,0.75,0.1",
        "[1] 0 2 5|--rates 0.4,0.75,0.1",
        "lane,site,rate/1,0,0.4/2,2,0.75/1,5,0.1|--site-column site",
        "id,position/1,0/2,2/3,5|--rates 0.4,0.75,0.1",
        "x,v,p/0,1,0.4/2,0,0.75/5,1,0.1|--rate-column P",
        "Platz;Gr\u00f6\u00dfe/0;0,4/2;0,75/5;0,1|--rate-column gr\u00f6\u00dfe",
        "a,b/0.4,0/0.75,2/0.1,5|--rate-column a --site-column 2",
        "7 0 0.4 9/3 2 0.75 9/9 5 0.1 9|--site-column 2 --rate-column 3"
      })
  void optionsSupplyWhatAFileLacks(String lines, String options) throws IOException {
    assertThat(Run.of(QUESTION + " " + options + " --particles", file(lines)).succeeds().out())
        .isEqualTo(Run.of(QUESTION + " --start 0,2,5 --rates 0.4,0.75,0.1").out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "site,rate/1,0.5/8,0.5/2,0.5||line 3",
        "site,rate/5,0.5/1,1.5||line 3",
        "site,rate/1,0.5/2,-0.5||line 3",
        "rate/0.5/0.25|--start 0,2,5|lines 2 to 3",
        "site/0/2|--rates 0.5,0.5,0.5|2 particles",
        "site/2/0|--rates 0.5,0.25|line 3",
        "time,id,position/0,a,0/0,b,4/5,a,2/5,b,7|--rates 0.5|line 4 has another 'time'",
        "site,flag/0,1/1,0/2,1|--rates 0.5|line 3 is an empty site",
        "cell,car/0,a/1,/2,b|--rates 0.5|line 3 is an empty site",
        "0010/0011|--rates 0.5|line 1 starts 0s and 1s",
        "0/1/1/0|--rates 0.5|line 1 starts 0s and 1s",
        "3/0/2/5|--rates 0.5|line 1 holds the number",
        "8 3/0/2/5|--rates 0.5|line 1 holds the number",
        "particle,rate/2,0.5/1,0.25|--start 0,2|line 3 is out of order",
        "site,rate/0,0.5|--rates 0.25|--site-column",
        "site,occupied/0,1/1,0|--rates 0.5|line 3 is an empty site",
        "p_brake/0.5/0.25|--start 0,2|'p_brake'",
        "rate/0.5/n.a.|--start 0,2|line 3",
        "1.0e-03 *//0.4000/0.7500|--start 0,2,5|line 1 is a factor",
        "name;site;rate/A;0;0,4/B;2;0,75/C;7;0,1/Gemiddelde;3;0,42||line 5 sums up",
        "1,5/2,25|--start 0,2|decimal comma",
        "a,b/0,0.5|--site-column a --rate-column c|no 'c'",
        "{\"model\": {\"command\": \"density\",/\"start\": [0,/9], \"rates\": 1}}||line 3",
        "{\"model\": {\"command\": \"density\", \"start\": 0, \"rates\": 1,/\"digits\": 0}}||line 2",
        "{\"model\":/]||line 2"
      })
  void everyErrorAboutAFileNamesItAndThePlace(String lines, String options, String place)
      throws IOException {
    Run.of(QUESTION + (options == null ? "" : " " + options) + " --particles", file(lines))
        .isRefused(2, "cars.csv", place);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "site,rate/0,0.4/site,rate/2,0.75/5,0.1|line 3 divides the rows",
        "0 0.4/2 0.75//5 0.1|line 3 divides the rows",
        "L,8/site,rate/0,0.4|line 1, 'L 8', is skipped",
        "site,rate,length/0,0.4,2|not used, under 'length'",
        "site,rate (fitted)/0,0.4|read as the rate",
        "site,speed/0,0.4|read as the rate",
        "# rates in %/site,rate/2,0.4/5,1|line 1 speaks of percent",
        "site rate/# [-] [%]/2 0.4/5 1|line 2 speaks of percent",
        "# at 30% density/site,rate/2,0.4/5,1|",
        "site,rate/0,0.4/2,0.75/7,0.05/3,0.4|line 5 has the means",
        "position (m),rate/0,0.4/5,0.75|read as the site",
        "0 1/2 0.75|line 1 is read as a particle",
        "3 1/7 1|column 2 of whole numbers",
        "Cars/id,name,site,rate/1,a,0,0.4/2,b,2,0.75|",
        "0,0.4//2,0.75//5,0.1|"
      })
  void whatIsAssumedIsSaid(String lines, String note) throws IOException {
    String said = Run.of(QUESTION + " --particles", file(lines)).succeeds().err();
    assertThat(said.lines()).hasSize(note == null ? 0 : 1).allMatch(line -> line.contains(note));
  }

  @Test
  void aSweepOrAPolynomialNeedsNoRatesInTheFile() throws IOException {
    Path sites = file("site/0/1");
    assertThat(
            Run.of("tail --line --time 1 --hops 1,1 --symbolic --particles", sites)
                .succeeds()
                .out())
        .contains("v1*v2");
    Path runs = folder.resolve("runs.jsonl");
    Run.of(
            "sweep --vary rates=0.5,0.25 --output",
            runs,
            "--",
            "density",
            "--line",
            "--time=1",
            "--particles",
            sites)
        .succeeds();
    assertThat(Files.readAllLines(runs)).hasSize(2);
  }

  private Path file(String lines) throws IOException {
    return Files.writeString(folder.resolve("cars.csv"), lines.replace('/', '\n'));
  }

  private static ParticleTable parse(String text, boolean probabilities) {
    return ParticleTable.parse(
        "a", text, new Wanted(true, true, Optional.empty(), Optional.empty(), probabilities));
  }

  @Test
  void thousandsMarksAreToldFromDecimalMarks() {
    assertThat(parse("site;rate\n1.200;0,5\n12.000;0,25\n", true).sites())
        .containsExactly(1200L, 12_000L);
    assertThat(parse("site\trate\n1,200\t0.5\n1\u202f300\t1.250\n", false).rates())
        .containsExactly(BigFraction.of(1, 2), BigFraction.of(5, 4));
  }

  @Test
  void digitsThatNoDoubleHasAreKept() {
    assertThat(parse("0 0.40000000000000000001\n", true).rates())
        .containsExactly(Numbers.parse("rate", "0.40000000000000000001"));
  }
}
