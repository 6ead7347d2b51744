package example;

import org.tasep.Event;
import org.tasep.NumberQuestion;
import org.tasep.Tasep;

/** Prints the worked example of Poghosyan and Priezzhev, exactly and by sampling. */
public final class PaperExample {
  private PaperExample() {}

  public static void main(String[] args) {
    Tasep model = Tasep.onRing(5).start(0, 1, 2).rates("1/2", "1/3", "1/4").build();
    NumberQuestion question = model.at(4).probability(Event.sites(0, 1, 2).withCurrent(1));
    System.out.println(question.exact());
    System.out.println(question.sampled(10_000_000, 1));
  }
}
