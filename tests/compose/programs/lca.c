#include <stdio.h>

static int parent[200000], size[200000], head[200000];

int main(void) {
    int n, q, u, v;
    scanf("%d %d", &n, &q);
    for (v = 1; v < n; v++) scanf("%d", &parent[v]);
    for (v = n - 1; v > 0; v--) size[parent[v]] += size[v] + 1;
    for (v = 1; v < n; v++) head[v] = 2 * size[v] >= size[parent[v]] ? head[parent[v]] : v;
    while (q--) {
        scanf("%d %d", &u, &v);
        while (head[u] != head[v]) {
            if (head[u] > head[v]) u = parent[head[u]];
            else v = parent[head[v]];
        }
        printf("%d\n", u < v ? u : v);
    }
}
