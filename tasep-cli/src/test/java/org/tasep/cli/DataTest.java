package org.tasep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that take snapshots. In the tables below, a bar ends a line. */
class DataTest {
  private static final String LIKELIHOOD =
      "likelihood --ring 10 --rates 0.25,0.5 --update parallel --format json";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(
        folder.resolve("seen.csv"), text.replace('|', '\n').replace('>', '\t') + "\n");
  }

  /** Two free particles make 1 and 2 hops in 2 steps, and then 0 and 1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '~',
      value = {
        "time,particle,site|0,1,0|0,2,5|2,1,1|2,2,7|4,1,1|4,2,8!",
        "Ring road, 2024, 3|Vehicle ID;cell;t|b;8;4|a;0;0|b;7;2|a;1;2||b;5;0|a;1;4!",
        "time,front,rear|0,5,0|2,7,1|4,8,1!",
        ",time,1,2,remark|0,0,0,5,ok|1,2,1,7,ok|2,4,1,8,ok!",
        "0 0 5|2 1 7|4 1 8!",
        "# positions over time|0 0 5|2 1 7|4 1 8!",
        "frame,t,a,b|0,0,0,5|1,2,1,7|2,4,1,8!--columns time=t",
        "frame,t,a,b|0,0,0,5|2,9,1,7|4,18,1,8!--columns time=frame",
        ",0,1|0,0,5|2,1,7|4,1,8!--columns time=1",
        "0,1,2,3,4,5,6,7,8,9|True,False,False,False,False,True,False,False,False,False|0,1,0,0,0,0,0,1,0,0|0,1,0,0,0,0,0,0,1,0!--interval 2",
        "a,b|0,5|1,7|1,8!--interval 2",
        "0,a,0|0,b,5|2,a,1|2,b,7|4,a,1|4,b,8!--columns time=1,id=2,site=3",
        "# id>frame>x (m)>y|7>10>0,2>1|8>10>2,6>1|7>15>9>1|7>20>0,9>1|8>20>3,5>1|7>30>0,5>1|8>30>4,4>1!--cell 0.5 --step 5 --every 10",
        "time,a,b|0.1,0,5|0.30000000000000004,1,7|0.5000000000001,1,8!--step 0.1",
        "run,time,a,b|x,0,0,5|x,2,1,7|y,7,1,7|y,9,1,8!",
        "1000010000|0100000100|0100000010!--interval 2",
        "t,state|0,1000010000|2,0100000100|4,0100000010!",
        "0,1,0,0,0,0,1,0,0,0,0|2,0,1,0,0,0,0,0,1,0,0|4,0,1,0,0,0,0,0,0,1,0!",
        "time,site|0,5|0,0|2,1|2,7|4,8|4,1!"
      })
  void everyFormOfOneRunHasItsLikelihood(String text, String options) throws IOException {
    JsonNode rows =
        Run.of(LIKELIHOOD + (options == null ? "" : " " + options), "--data", file(text))
            .json()
            .get("results");
    double truth = Math.log(2 * 0.25 * 0.75 * 0.25 * 0.75 * 0.75 * 0.5);
    assertThat(rows.get(0).get("value").asDouble()).isCloseTo(truth, within(1e-13));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "time,a,b|0,0,5|2,1,4!line 3!steps backward",
        "time,a,b|0,0,5|2,5,5!line 3!both on site 5",
        "time,a,b|0,0,5|2,3,5!line 3!3 hops in 2 steps",
        "time,a,b|0,0,5|2,1.5,7!line 3!--cell",
        "time,a,b|0,0,5|2,,7!line 3!has no site",
        "time,a,b|0,0,5|0.5,1,5!line 3!--step",
        "time,a,b|0,0,5|2,1,7|2,1,8!line 4!named run",
        "time,a,b|0,8,10|2,9,1!line 3!numbered from 1",
        "time,id,site|0,a,0|0,b,5|2,a,1!line 4!lacks the particle 'b'",
        "time,frame,id,site|0,0,a,0|2,50,a,1!line 1!--columns time=",
        "step,t,id,x|0,0,a,0|1,10,a,3!line 1!--columns time=",
        "t,id,x,cell|0,a,0,0|10,a,30,4!line 1!--columns site=",
        "time,a,b|0,0,|2,1,!line 2!has no site",
        "a,b|0,5|1,7!line 1!--interval",
        "t,state|0,1000010000|2,100000100!line 3!leading zeros",
        "time,a,b|0,0,5!two snapshots!seen.csv"
      })
  void whatCannotBeReadForSureIsRefused(String text, String place, String cause)
      throws IOException {
    Run.of(LIKELIHOOD, "--data", file(text)).isRefused(2, place, cause);
  }

  @Test
  void anImpossibleMoveIsARejection() throws IOException {
    Run run =
        Run.of(
            "test --line --rates 0.5 --update parallel --format json --data",
            file("time,a,b|0,0,1|1,1,2"));
    assertThat(run.status()).isEqualTo(4);
    assertThat(run.err())
        .contains("line 3: particle a makes 1 hop in 1 step", "the backward update");
    assertThat(Run.parse(run.out()).get("rejected").asBoolean()).isTrue();
  }

  @Test
  void aLogOfHopsIsNoSetOfSnapshots() throws IOException {
    StringBuilder log = new StringBuilder("time,a");
    for (int hop = 0; hop < 60; hop++) {
      log.append('|').append(hop * hop).append(',').append(hop);
    }
    Run.of("test --line --rates 0.5 --update continuous --data", file(log.toString()))
        .isRefused(2, "fixed times");
  }

  @Test
  void idsStayText() throws IOException {
    Path seen = file("time,=1+1,007|0,0,5|2,1,7|4,1,8");
    assertThat(Run.of("fit --line --quantity rate --format csv --data", seen).succeeds().out())
        .contains("rate,1,'=1+1,0.25", "rate,2,007,0.75");
  }

  @Test
  void aFitIsRepeatedDrawnSweptAndForecast() throws IOException {
    Path seen = folder.resolve("seen.csv");
    Path fit = folder.resolve("fit.json");
    Run.of(
            "trajectory --ring 9 --start 0,3,6 --rates 0.4,0.9,0.6 --time 0..60:3 --runs 2 --laps --seed 2 --output",
            seen)
        .succeeds();
    Run.of("fit --ring 9 --update any --data", seen, "--output", fit).succeeds();
    assertThat(Run.of("repeat --format json", fit).succeeds().out())
        .isEqualTo(Files.readString(fit));
    Run.of("plot", fit).succeeds();
    assertThat(Files.readString(folder.resolve("fit.svg"))).contains("hops over time");
    JsonNode fitted = Run.parse(Files.readString(fit)).get("fitted");
    JsonNode forecast =
        Run.of("velocity --time 1 --format json --particles", fit).json().get("model");
    for (int i = 0; i < 3; i++) {
      int place = 0;
      while (!forecast.get("start").get(place).equals(fitted.get("sites").get(i))) {
        place++;
      }
      assertThat(forecast.get("rates").get(place).asDouble())
          .isEqualTo(fitted.get("rates").get(i).asDouble());
    }
    assertThat(
            Run.of("likelihood --format json --data", seen, "--particles", fit)
                .json()
                .get("model")
                .get("rates")
                .get(0)
                .asDouble())
        .isEqualTo(fitted.get("rates").get(0).asDouble());
    Path sweep = folder.resolve("sweep.jsonl");
    Run.of(
            "sweep --vary rates=0.4,0.5 --output",
            sweep,
            "--",
            "likelihood",
            "--ring",
            "9",
            "--data",
            seen)
        .succeeds();
    assertThat(
            Run.of("summary --quantity log-likelihood --plot", folder.resolve("sweep.svg"), sweep)
                .succeeds()
                .out())
        .hasLineCount(3);
    Run.of("fit --ring 9 --data", seen, "--output", seen).isRefused(2, "--output");
    Files.writeString(seen, "# changed\n" + Files.readString(seen));
    Run.of("repeat", fit).isRefused(2, "is not the file that it was");
  }
}
