// Where the browser keeps the library: IndexedDB, and localStorage for the last words of a tab.

import { createStore, promisifyRequest } from "idb-keyval";

import type { Store } from "../state/library";

/** An embedded page never touches the reader's work. */
export const NO_STORE: Store = {
  read: async () => [],
  list: async () => [],
  change: async (_, decide) => void decide(undefined),
  leave() {},
  collect: () => [],
};

export function browserStore(): Store {
  // Each copy of the page on a host has a library of its own.
  const name = `fondant ${new URL(".", location.href).pathname}`;
  const lastWords = `${name} left by `;
  let open: ReturnType<typeof createStore> | undefined;
  const use = async <T>(mode: IDBTransactionMode, act: (store: IDBObjectStore) => Promise<T>) =>
    (open ??= createStore(name, "library"))(mode, act).catch((error) => {
      open = undefined;
      throw error;
    });
  return {
    read: (keys) =>
      use("readonly", (store) => Promise.all(keys.map((key) => promisifyRequest(store.get(key))))),
    list: (prefix) =>
      use("readonly", (store) =>
        promisifyRequest(store.getAll(IDBKeyRange.bound(prefix, `${prefix}\uffff`))),
      ),
    change: (key, decide) =>
      use("readwrite", async (store) => {
        const value = await promisifyRequest(store.get(key));
        try {
          for (const [name, next] of decide(value)) {
            if (next === undefined) store.delete(name);
            else store.put(next, name);
          }
        } catch (error) {
          store.transaction.abort();
          throw error;
        }
        await promisifyRequest(store.transaction);
      }),
    leave(writer, words) {
      if (words === null) localStorage.removeItem(lastWords + writer);
      else localStorage.setItem(lastWords + writer, words);
    },
    collect() {
      try {
        const left = Object.entries(localStorage).filter(([key]) => key.startsWith(lastWords));
        return left.map(([key, words]) => [key.slice(lastWords.length), words]);
      } catch {
        return [];
      }
    },
  };
}
