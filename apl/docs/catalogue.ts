// The pages of a workspace or a file, and how they refer to one another.
import { linksOf } from '../syntax/docstrings/mentions';
import { entryOf, type Article, type Page } from '../syntax/docstrings/page';
import { isWithin, parentOf } from '../syntax/paths';

function addTo(lists: Map<string, Page[]>, key: string, page: Page): void {
  const list = lists.get(key);
  if (list) list.push(page);
  else lists.set(key, [page]);
}

export class Catalogue {
  /** In the order of their names, each namespace before its members. */
  readonly pages: readonly Page[];
  private readonly byId: ReadonlyMap<string, Page>;
  private readonly callers = new Map<string, Page[]>();
  private readonly members = new Map<string, Page[]>();

  /** Of two pages with one id, the later counts. */
  constructor(
    pages: readonly Page[],
    private readonly reference: readonly Page[] = [],
  ) {
    this.byId = new Map(pages.map((page) => [page.id, page]));
    this.pages = [...this.byId.values()].sort((first, second) => (first.id.toLowerCase() < second.id.toLowerCase() ? -1 : 1));
    for (const page of this.pages) {
      addTo(this.members, parentOf(page.id), page);
      for (const used of page.uses ?? []) addTo(this.callers, used, page);
    }
  }

  pageAt(id: string): Page | undefined {
    return this.byId.get(id);
  }

  /** The page with this id, and those of everything in it. */
  within(id: string): Page[] {
    return this.pages.filter((page) => isWithin(page.id, id));
  }

  articleOf(page: Page): Article {
    const used = (page.uses ?? []).flatMap((id) => this.pageAt(id) ?? []);
    return {
      page,
      links: linksOf(page, this.reference, (id) => this.pageAt(id)),
      members: page.kind === 'namespace' ? (this.members.get(page.id) ?? []).map(entryOf) : [],
      uses: used.filter(({ kind }) => kind !== 'namespace').map(entryOf),
      callers: (this.callers.get(page.id) ?? []).map(entryOf),
    };
  }
}
