const DEFAULT_QUERY = `# Sign in, then press Ctrl-Enter.
# The docs (top left) and completion
# show the schema that your role sees.

query WhoAmI {
  viewer {
    user {
      name
      email
    }
    context {
      role
      rank
      organization {
        name
      }
    }
  }
}
`;

export function connectEditor(session, container) {
  const root = ReactDOM.createRoot(container);
  const props = {
    fetcher: (operation, options) => session.request(operation, options?.headers),
    storage: memoryStorage(),
    defaultQuery: DEFAULT_QUERY,
    defaultEditorToolsVisibility: false,
    forcedTheme: "system",
    showPersistHeadersSettings: false,
  };
  // A new key starts GraphiQL afresh: it fetches this role's schema and drops the answers that
  // the last one got. The queries come back from storage.
  const render = () => root.render(React.createElement(GraphiQL, { ...props, key: identityOf(session.viewer) }));
  session.addEventListener("change", render);
  render();
}

function identityOf(viewer) {
  const context = viewer?.context;
  return [viewer?.user.id, context?.membership?.id, context?.role, context?.organization?.id].join("/");
}

// Queries and variables can hold passwords, tokens and personal data, so none go to localStorage.
function memoryStorage() {
  const items = new Map();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
    clear: () => items.clear(),
    get length() {
      return items.size;
    },
  };
}
