# Odoo Maintenance. Read from its source (addons/maintenance, commit 00c40b2); not tried on a
# running server. The external ids make a second import update the first.
format: 1
notice: Import maintenance.equipment.csv first, then maintenance.request.csv.
files:
  - name: maintenance.equipment.csv
    rows: assets
    columns:
      id: {value: "gearsel_gearbox_{key}", unique: yes}
      name: {value: "{id} {name}", required: yes}
      model: "{type}"
      note: {value: "<p>{asset_note}</p>", html: yes}
  - name: maintenance.request.csv
    rows: tasks
    columns:
      id: "gearsel_oil_change_{key}"
      name: {value: "Oil change {id} {name}", required: yes}
      equipment_id/id: "gearsel_gearbox_{key}"
      maintenance_type: preventive
      schedule_date: "{due} 12:00:00"
      description: {value: "<p>{task_note}</p>", html: yes}
      recurring_maintenance: "True"
      repeat_interval: "{every}"
      repeat_unit: "{every_unit}"
      repeat_type: forever
