// Valid input that uses much of each syntax, for tests to break.

export const CONTEXTS = [
  `{:db {:host "h" :port 5432 :url (str "pg://" [:db :host] ":" [:db :port])} :on true :none nil
    :v [1 2.50 "x" [:db :host]] :by {:prod {:k :host}} :k [:db [:by [:env] :k]] :s #{:a} :f (fn [& _] "{{on}}")}`,
  String.raw`; note
   {:db ^:replace {:host \h :port 0x1F} #_ :gone :v ^:append [1/2 1N 1.5M] :on :porter/delete [:env] #inst "2026"
    :k (map #(str % "\u00e9\n") ^:skip [:a]) :s #:n{:a #"\d+"} :none #my/tag [@(atom 1) 'q ##Inf]}`,
];

export const TEMPLATES = [
  "a: {{:on}}\n{{#v}}\nk{{@index}}: {{.}} # {{^@last}}more{{/@last}}\n{{/v}}\nb: '{{[:db :url]}}'\n",
  '{{! note }}{{=<% %>=}}<%#db.*%><%@key%>=<%&.%> <%/db.*%><%={{ }}=%>{{(str/join "," [:v])}} {{{:k}}} {{f}}',
  '{"a": {{:db}}, "b": "{{[:by [:env] :k]}}"{{#[:s *]}}{{>p}}{{/[:s *]}}{{>*db.host}}}',
];

export const PARTIALS = { p: "  {{! nothing }}\n", h: "" };

export const SYNTAX = [
  ..."{}[]()\"\\#^:;@'`~/*.&>!=% \n\r,0e-é\u00a0\u201c\ud800",
  "{{",
  "}}",
  "#_",
  "#(",
  "#?",
  "::",
  "nil",
  "[:v]",
  "ctx",
];
