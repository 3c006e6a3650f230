/** A small project with one of nearly everything, and nothing wrong. */
export const PROJECT = {
  "porter.edn": `{:envs [:dev :prod]
 :ctx-paths ["base.edn" {:path "{{:env}}.edn" :optional true}]
 :secrets ["vault.edn"]
 :classpaths ["clj"] :namespaces [my.urls] :partials ["parts"]
 :outputs [{:src "app.txt" :dest "out/{{:env}}/app.txt"}
           {:src "unit.txt" :delimiters "<% %>" :each [:services] :dest "out/{{:env}}/{{name}}.txt"}]}
`,
  "base.edn": `{:db {:host "localhost"
      :port 5432}
 :url (my.urls/join [:db :host] [:db :port])
 :services {:web {:name "web" :port 80}
            :api {:name "api" :port 81}}}
`,
  "prod.edn": '{:db {:host "db.internal"}\n :tls {:cert "a.pem"}}\n',
  "vault.edn": '{:pw "hunter2x"}\n',
  "clj/my/urls.clj": `(ns my.urls)
(defn- colon [a b] (str a ":" b))
(defn join "Host and port." [host port] (println "joining") (colon host port))
`,
  "app.txt": "{{db.host}} {{url}} {{pw}}\n{{#tls}}{{cert}}{{/tls}}\n{{#services.*}}\n{{>row}}\n{{/services.*}}\n",
  "parts/row.mustache": "{{name}}={{port}}\n",
  "unit.txt": "{{ theirs }} <% port %> <% db.port %>\n",
};

/** A project of these layers and one template. */
export function layered(layers, template = "") {
  const paths = Object.keys(layers).map((name) => `"${name}"`);
  const outputs = '[{:src "t.txt" :dest "out.txt"}]';
  return { "porter.edn": `{:ctx-paths [${paths.join(" ")}] :outputs ${outputs}}`, "t.txt": template, ...layers };
}
