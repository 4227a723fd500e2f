import java.io.*;
import java.math.BigInteger;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** Uses what solutions commonly do, so that a run of it lists the classes that they load. */
public class Usual {
    record Edge(int to, long weight) {}

    public static void main(String[] arguments) throws Exception {
        Thread thread = new Thread(null, () -> System.out.println(work()), "work", 1 << 24);
        thread.start();
        thread.join();
        BufferedReader reader = new BufferedReader(new InputStreamReader(System.in));
        new StreamTokenizer(reader).nextToken();
        new DataInputStream(new BufferedInputStream(System.in)).read(new byte[1]);
        PrintWriter output = new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out)));
        output.printf("%d %.3f%n", new Random().nextInt(), 1.5);
        output.close();
    }

    static String work() {
        Scanner scanner = new Scanner("3 4 x\n5 6");
        int count = scanner.nextInt();
        long sum = scanner.nextLong() + scanner.next().length() + scanner.nextLine().length();
        String[] words = scanner.nextLine().trim().split("\\s+");
        sum += Long.parseLong(new StringTokenizer(words[0]).nextToken());
        int[] numbers = Arrays.stream(words).mapToInt(Integer::parseInt).toArray();
        Arrays.sort(numbers);
        List<Edge> edges = new ArrayList<>(List.of(new Edge(1, 2), new Edge(0, 3)));
        edges.sort(Comparator.comparingInt(Edge::to));
        Queue<int[]> heap = new PriorityQueue<>((a, b) -> a[0] - b[0]);
        heap.add(numbers);
        Map<Integer, List<Integer>> map = new TreeMap<>();
        map.computeIfAbsent(count, key -> new LinkedList<>()).add(count);
        Deque<Integer> stack = new ArrayDeque<>(new TreeSet<>(new HashSet<>(map.keySet())));
        Collections.sort(new Stack<Integer>());
        IntBinaryOperator larger = Math::max;
        sum += IntStream.range(0, count).reduce(0, larger) + new BitSet().size();
        String all = stack.stream().map(String::valueOf).collect(Collectors.joining(" "));
        return (count + "\n") + (sum + "\n") + (count + " " + count) + all + BigInteger.TEN;
    }
}
